import { listed } from '../../contracts/words.ts';
import { UNTITLED } from '../../list-files/formats/sdf.ts';
import type { WholeTable } from '../../list-files/list.ts';
import { plainOf, type Value } from '../../list-files/values.ts';
import { sdField } from '../../list-files/write/sd-fields.ts';
import { withHeaderLines } from '../../science/chemistry/molfile.ts';
import type { Outcome } from '../../science/chemistry/pool/batch.ts';
import { AT_ONCE, runOne } from '../../science/chemistry/pool/gather.ts';
import { mainFormAt } from '../../science/chemistry/working.ts';
import { type Annotated, unlike } from './annotate.ts';
import type { Asked } from './columns.ts';
import { isWeak, type RowResult } from './row.ts';
import { fieldNames } from './text-formats.ts';

type Row = WholeTable['rows'][number];
type Drawing = Promise<Outcome<string | null>>;

const NO_ATOMS = '\n\n\n  0  0  0  0  0  0  0  0  0  0999 V2000\nM  END\n';
/** The format's limit on a title. */
const LONGEST_TITLE = 80;

/** One record for each row. The field `pka_structure` says which structure it has. */
export async function* sdfRecords(
  table: WholeTable,
  { sheet, results }: Annotated,
  asked: Asked,
  onRemark?: (remark: string) => void,
): AsyncGenerator<string> {
  const names = fieldNames(
    [...sheet.headers, unlike(sheet.headers, 'pka_structure')].map((name) => oneLine(name).replace(/[<>]/g, '_')),
  );
  const undrawn: string[] = [];
  async function recordOf(row: Row, at: number, drawings: Map<string, Drawing>): Promise<string> {
    const result = results[at] as RowResult;
    const [which, molfile] = await structureOf(row, result, asked, async (smiles) => {
      if (!smiles) return null;
      if (!drawings.has(smiles)) drawings.set(smiles, runOne('molfile', smiles));
      const outcome = await (drawings.get(smiles) as Drawing);
      if ('result' in outcome) return outcome.result;
      undrawn.push(`row ${row.row} (${outcome.fault})`);
      return null;
    });
    const fields = [...(sheet.rows[at] as Value[]), which].map((value, column) =>
      value === null ? '' : sdField(names[column] as string, String(plainOf(value))),
    );
    const [, ...body] = withHeaderLines(molfile).trimEnd().split(/\r?\n/);
    return `${[titleOf(row, result), ...body].join('\n')}\n${fields.join('')}$$$$\n`;
  }
  for (let first = 0; first < table.rows.length; first += AT_ONCE) {
    const drawings = new Map<string, Drawing>();
    const rows = table.rows.slice(first, first + AT_ONCE);
    yield* await Promise.all(rows.map((row, at) => recordOf(row, first + at, drawings)));
  }
  if (undrawn.length > 0) onRemark?.(`A structure could not be drawn for ${listed([...new Set(undrawn)])}.`);
}

/** A weak match must not replace what the user drew, and a doubted one, or one of two, gives no structure. */
async function structureOf(
  row: Row,
  { match, conflict }: RowResult,
  asked: Asked,
  draw: (smiles: string | null | undefined) => Promise<string | null>,
): Promise<[string, string]> {
  const typed = row.identifiers.flat().find(({ kind, status }) => kind === 'smiles' && status === 'ok')?.identifier;
  const isInDoubt =
    conflict !== null || Boolean(match?.doubt) || (Boolean(row.molfile ?? typed) && match !== null && isWeak(match));
  const main = !isInDoubt && (await draw(mainFormAt(match?.answer?.steps ?? [], asked.ph, asked)?.smiles));
  if (main) return [`main form at pH ${asked.ph}`, main];
  const own = row.molfile ?? (await draw(typed));
  if (own) return ['as given', own];
  const known = !isInDoubt && (await draw(match?.named?.structure?.smiles));
  return known ? ['as PubChem draws it', known] : ['none', NO_ATOMS];
}

function titleOf({ molfile, identifiers }: Row, { match }: RowResult): string {
  const name = identifiers.flat().find(({ kind }) => kind === 'name')?.identifier;
  const [title = UNTITLED] = molfile?.split('\n', 1) ?? [];
  const text = (title === UNTITLED ? undefined : title) ?? name ?? (match?.named ?? match?.answer)?.title ?? '';
  return oneLine(text)
    .replace(/^\$\$\$\$/, ' $&')
    .slice(0, LONGEST_TITLE);
}

const oneLine = (text: string): string => text.replace(/\s*[\r\n]\s*/g, ' ');
