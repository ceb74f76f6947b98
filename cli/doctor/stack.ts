import type { Reader } from '../../lib/answers/reader.ts';
import { buildReport } from '../../lib/answers/report/index.ts';
import { messageOf } from '../../lib/contracts/errors.ts';
import { NAMED_QUERIES, type NamedQuery } from '../../lib/contracts/queries.ts';
import { counted } from '../../lib/contracts/words.ts';
import {
  type Check,
  confirmed,
  contradicted,
  type Finding,
  lacking,
  skipped,
} from '../../lib/pipeline/doctor/check.ts';
import { explain } from '../explain.ts';
import { RECORD_CHECKS } from './stack-records.ts';

/** These start or stop a run, or need days. */
const BY_HAND: Record<string, string> = {
  'stack-stop': 'By hand: stop an execution, see that its requests stop, and that the next run starts.',
  'stack-alarm': 'By hand: see that the dashboard has data, and that a run with {"rate": 9} fails and sends an alarm.',
  'stack-schedule': 'By hand: see that the schedule fires, and that the alarm for no recent success clears.',
};

interface StackCheck {
  name: string;
  /** What it means if the check throws. */
  meaning: string;
  run(reader: Reader): Promise<Finding>;
}

const athena: StackCheck = {
  name: 'athena',
  meaning: 'The tables are unharmed, but query, status and report cannot read them with --stack.',
  async run(reader) {
    await (await reader.engine()).query('SELECT count(*) FROM runs');
    return confirmed("Athena reads the stack's tables with your permissions.");
  },
};

/** The saved text runs as it stands, with an example for each required parameter. */
const checkOf = ({ name, sql }: NamedQuery): StackCheck => ({
  name: `query-${name}`,
  meaning: `The tables are unharmed, but "pka query ${name}" does not work on this stack.`,
  async run(reader) {
    const { rows } = await (await reader.engine()).query(sql);
    return confirmed(`It ran in Athena, and gave ${counted(rows.length, 'row')}.`);
  },
});

const report: StackCheck = {
  name: 'stack-report',
  meaning: 'The tables are unharmed, but "pka report" does not work on this stack.',
  async run(reader) {
    if (await reader.isEmpty()) return lacking('published tables', 'stack-run');
    await buildReport(reader, { generatedAt: new Date() });
    return confirmed('The report can be built.');
  },
};

const NEEDING_ATHENA: readonly StackCheck[] = [
  ...Object.entries(RECORD_CHECKS).map(([name, check]) => ({
    name,
    meaning: 'Athena cannot read a table that this check needs, so your own queries of it may fail too.',
    run: async (reader: Reader) => check(await reader.engine()),
  })),
  ...NAMED_QUERIES.map(checkOf),
  report,
];

/** The deployment's checklist, as far as reading can take it. */
export async function examineStack(reader: Reader, onCheck: (name: string) => void): Promise<Check[]> {
  async function tried({ name, meaning, run }: StackCheck): Promise<Check> {
    onCheck(name);
    const finding = await run(reader).catch((error) => {
      // Ctrl-C says nothing of the stack.
      if (messageOf(error) === 'The query was stopped.') throw error;
      return contradicted(explain(error).sentence, meaning);
    });
    return { name, ...finding };
  }
  const first = await tried(athena);
  const rest = await Array.fromAsync(NEEDING_ATHENA, async (check) =>
    first.outcome === 'confirmed' ? tried(check) : { name: check.name, ...lacking('Athena', athena.name) },
  );
  return [first, ...rest, ...Object.entries(BY_HAND).map(([name, what]) => ({ name, ...skipped(what) }))];
}
