// Asks every door for the steps of every CID of a list.

import { open } from '../../lib/answers/index.ts';
import { Reader } from '../../lib/answers/reader.ts';
import { buildCatalogue } from '../../lib/answers/report/catalogue/index.ts';
import { DETAILS_IN_A_PART } from '../../lib/answers/report/model.ts';
import { folderSource } from '../../lib/answers/sources/folder.ts';
import { stepValue } from '../../lib/contracts/tables/consensus.ts';

const inFull = (steps) =>
  steps.map((step) => [stepValue(step), step.uncertainty ?? null, step.charge ?? null, step.confidence ?? null].join());

/** For each door, by CID: each step's value, uncertainty, charge and confidence. `annotate` gives the values alone. */
export async function stepsByDoor(dataDir, list) {
  const data = await open({ dataDir });
  const reader = new Reader(folderSource(dataDir));
  try {
    const listed = (await data.query('list-consensus', { list })).filter(({ cid }) => cid !== null);
    const rowsOf = Map.groupBy(listed, ({ cid }) => cid);
    const cids = [...rowsOf.keys()];
    const byCid = (stepsOf) => Object.fromEntries(cids.map((cid, at) => [cid, stepsOf(cid, at)]));

    const answers = await Array.fromAsync(cids, (cid) => data.lookup(cid));
    const annotated = await data.annotate(cids.map((CID) => ({ CID })));
    const catalogue = await buildCatalogue(await reader.tables(), await reader.engine(), list, () => {});
    const matches = new Map(
      catalogue.list.substances.flatMap((row) => row.answers).map(({ cid, match }) => [cid, match]),
    );
    function onPage(place) {
      const at = catalogue.index[place].lender?.place ?? place;
      return catalogue[`details-${Math.floor(at / DETAILS_IN_A_PART)}`][at % DETAILS_IN_A_PART].steps;
    }
    return {
      library: byCid((_, at) => inFull(answers[at].consensus)),
      sql: byCid((cid) =>
        inFull([
          ...new Map(
            rowsOf
              .get(cid)
              .filter(({ step }) => step)
              .map((row) => [row.step, row]),
          ).values(),
        ]),
      ),
      report: byCid((cid) => inFull(matches.get(cid) ? onPage(matches.get(cid).place) : [])),
      annotate: byCid((_, at) =>
        Object.entries(annotated[at]).flatMap(([name, cell]) =>
          /^pka_\d+$/.test(name) && cell !== null ? String(cell) : [],
        ),
      ),
    };
  } finally {
    reader.close();
    await data.close();
  }
}

/** The CIDs for which some door differs from the library. */
export function disagreements({ library, sql, report, annotate }) {
  return Object.entries(library).flatMap(([cid, steps]) => {
    const values = steps.map((step) => step.split(',')[0]);
    const agree = `${sql[cid]}` === `${steps}` && `${report[cid]}` === `${steps}` && `${annotate[cid]}` === `${values}`;
    return agree ? [] : [{ cid, steps, sql: sql[cid], report: report[cid], annotate: annotate[cid] }];
  });
}

/** What each kind of reader says of a few things, to compare one moment with another. */
export async function readersSay(dataDir, identifiers) {
  const data = await open({ dataDir });
  try {
    const tables = ['pka', 'pka_consensus', 'pka_set_aside', 'structures', 'names', 'rejects', 'compound_index'];
    const timeless = ({ answered_at, ...row }) => row;
    return JSON.stringify([
      await Array.fromAsync(identifiers, (identifier) => data.lookup(identifier)),
      await data.annotate(identifiers.map((Name) => ({ Name }))),
      await data.query('list-consensus'),
      await Array.fromAsync(tables, async (table) => (await data.query(`SELECT * FROM ${table}`)).map(timeless)),
    ]);
  } finally {
    await data.close();
  }
}
