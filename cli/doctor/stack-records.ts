// What a stack's own tables show of its runs so far.
import type { QueryEngine } from '../../lib/answers/query/engine.ts';
import { PUBCHEM_LIMITS, SECOND } from '../../lib/contracts/limits.ts';
import { LATEST_REFRESH } from '../../lib/contracts/queries/overview.ts';
import { counted, figure, listed } from '../../lib/contracts/words.ts';
import { confirmed, contradicted, type Finding, skipped } from '../../lib/pipeline/doctor/check.ts';
import { MISSHAPEN } from '../../lib/pipeline/doctor/pages.ts';

const NO_RUN = skipped('No run has published yet; start one with "pka run --stack NAME", and ask again.');
/** Fewer look-ups than this give no steady rate. */
const LONG_LIST = 200;

async function numbers<Name extends string>(engine: QueryEngine, sql: string): Promise<Record<Name, number>> {
  const [row = {}] = (await engine.query(sql)).rows;
  return Object.fromEntries(Object.entries(row).map(([name, cell]) => [name, Number(cell)])) as Record<Name, number>;
}

async function run(engine: QueryEngine): Promise<Finding> {
  const sql = `SELECT run_id, outcome, cause FROM runs
WHERE heading = 'fetched' AND outcome IN ('succeeded', 'incomplete', 'failed') ORDER BY started_at DESC LIMIT 1`;
  const [last] = (await engine.query(sql)).rows;
  if (!last) return NO_RUN;
  return last.outcome === 'succeeded'
    ? confirmed(`The last refresh, ${last.run_id}, succeeded, so the functions have their permissions.`)
    : contradicted(
        `The last refresh, ${last.run_id}, did not succeed (${last.cause}).`,
        'Some or all of the tables are out of date; see docs/operating/runbook.md.',
      );
}

async function table(engine: QueryEngine): Promise<Finding> {
  const { parts, singly } = await numbers<'parts' | 'singly'>(
    engine,
    `SELECT count(*) FILTER (WHERE q.subject LIKE 'from row%') AS parts, count(*) FILTER (WHERE q.subject LIKE 'CID%') AS singly
FROM requests q JOIN (${LATEST_REFRESH}) latest ON latest.run_id = q.run_id WHERE q.kind = 'table' AND q.outcome = 'ok'`,
  );
  if (parts + singly === 0) return skipped("The last run that published got none of IUPAC's table, or needed none.");
  const took = `IUPAC's table took ${counted(parts, 'request')} for its rows and ${figure(singly)} for single compounds.`;
  return parts > 0 && singly < 100
    ? confirmed(took)
    : contradicted(took, 'The tables lose nothing, but each refresh takes up to 40 minutes.');
}

async function rejects(engine: QueryEngine): Promise<Finding> {
  const { kept } = await numbers<'kept'>(engine, 'SELECT count(*) AS kept FROM pka');
  if (kept === 0) return NO_RUN;
  const { rows } = await engine.query('SELECT reason, count(*) AS n FROM rejects GROUP BY reason ORDER BY n DESC');
  const large = rows
    .filter(({ reason, n }) => Number(n) > kept / 20 || MISSHAPEN.test(String(reason)))
    .map(({ reason, n }) => `${reason} (${figure(Number(n))})`);
  return large.length === 0
    ? confirmed(`No kind of reject is new, or comes to a twentieth of the ${counted(kept, 'value')}.`)
    : contradicted(
        `Some kinds of reject are large or new: ${listed(large)}.`,
        'Their values are missing from the table pka; "pka query rejects-by-reason" has examples.',
      );
}

async function temperatures(engine: QueryEngine): Promise<Finding> {
  const sql = 'SELECT count(*) AS kept, count(temperature_c) AS given FROM pka';
  const { kept, given } = await numbers<'kept' | 'given'>(engine, sql);
  if (kept === 0) return NO_RUN;
  return given > 0
    ? confirmed(`Athena reads the temperature of ${counted(given, 'value')}, despite the files' capital C.`)
    : contradicted(
        'Athena finds no temperature in the table pka.',
        'Its queries would show none, though lookup and annotate, which read the files, may have them.',
      );
}

async function structures(engine: QueryEngine): Promise<Finding> {
  const sql =
    "SELECT count(*) AS total, count(*) FILTER (WHERE kind IN ('unknown', 'inconsistent')) AS unread FROM structures";
  const { total, unread } = await numbers<'total' | 'unread'>(engine, sql);
  if (total === 0) return NO_RUN;
  const share = `${figure(unread)} of ${counted(total, 'structure')} are unknown or inconsistent.`;
  return unread <= total / 20
    ? confirmed(share)
    : contradicted(share, 'Those compounds have no charges or groups, and are not matched to their salts.');
}

async function identifiers(engine: QueryEngine): Promise<Finding> {
  const { rows } = await engine.query(`SELECT kind, count(*) AS asked, count(cid) AS found FROM compounds
WHERE kind IN ('ec', 'smiles') AND status IN ('resolved', 'ambiguous', 'not_found') GROUP BY kind`);
  const none = rows.find(({ asked, found }) => Number(found) === 0 && Number(asked) >= 20);
  if (none) {
    const seen = `None of ${figure(Number(none.asked))} identifiers of the kind ${none.kind} was found.`;
    return contradicted(seen, 'Those rows of your lists have no pKa values.');
  }
  return rows.filter(({ found }) => Number(found) > 0).length === 2
    ? confirmed('Both EC numbers and SMILES have been resolved in your lists.')
    : skipped('Run a list with a known EC number and a known SMILES, and ask again.');
}

async function rate(engine: QueryEngine): Promise<Finding> {
  const { sent, blocked, ms } = await numbers<'sent' | 'blocked' | 'ms'>(
    engine,
    `SELECT count(*) AS sent, count(*) FILTER (WHERE outcome = 'blocked') AS blocked, max(start_ms) - min(start_ms) AS ms
FROM requests WHERE kind = 'name' GROUP BY run_id HAVING count(*) >= ${LONG_LIST} ORDER BY max(start_ms) DESC LIMIT 1`,
  );
  if (!sent) return skipped('Run a list of a few hundred names or CAS numbers, and ask again.');
  // The slots all start at once, so the first second's requests take no time.
  const perSecond = ((sent - PUBCHEM_LIMITS.requestsPerSecond) * SECOND) / ms;
  const ran = `The last long list ran at ${perSecond.toFixed(1)} requests a second, with ${counted(blocked, 'refusal')}.`;
  if (blocked > 0 || perSecond > PUBCHEM_LIMITS.requestsPerSecond)
    return contradicted(ran, 'A block delays the tables by up to six hours, so lower the option rate.');
  return perSecond >= 4 ? confirmed(ran) : skipped(`${ran} Expect about 4.8, unless you set a lower rate.`);
}

export const RECORD_CHECKS: Record<string, (engine: QueryEngine) => Promise<Finding>> = {
  'stack-run': run,
  'stack-table': table,
  'stack-rejects': rejects,
  'stack-temperatures': temperatures,
  'stack-structures': structures,
  'stack-identifiers': identifiers,
  'stack-rate': rate,
};
