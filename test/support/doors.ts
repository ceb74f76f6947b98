// Asks every door for the steps of every CID of a list.

import { open } from '../../lib/answers/index.ts';
import { Reader } from '../../lib/answers/reader.ts';
import { buildCatalogue } from '../../lib/answers/report/catalogue/index.ts';
import { DETAILS_IN_A_PART } from '../../lib/answers/report/model.ts';
import { folderSource } from '../../lib/answers/sources/folder.ts';
import { stepValue } from '../../lib/contracts/tables/consensus.ts';

const inFull = (steps) =>
  steps.map((step) => [stepValue(step), step.uncertainty ?? null, step.charge ?? null, step.confidence ?? null].join());

/**
 * For each door, by CID: each step's value, uncertainty, charge and confidence. `annotate` gives the values alone.
 * `groups` has each door's atoms.
 */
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
    const detailsAt = (at) => catalogue[`details-${Math.floor(at / DETAILS_IN_A_PART)}`][at % DETAILS_IN_A_PART];
    const onPage = (place) => detailsAt(catalogue.index[place].lender?.place ?? place).steps;

    const alone = catalogue.list.substances.filter(({ answers }) => answers.length === 1);
    const inRows = new Map(alone.map(({ answers, groups }) => [answers[0].cid, groups?.groups]));
    const inTable = Map.groupBy(await data.query('SELECT * FROM ionisable_groups'), ({ cid }) => cid);
    const atoms = (groups) =>
      groups.flatMap(({ site, atom, step }) => (atom === null ? [] : `${site} ${atom} ${step}`)).join();
    const inWords = (text) =>
      Array.from(
        text?.matchAll(/\(([^()]+)\) at atom (\d+): (?:step (\d+))?/g) ?? [],
        ([, site, atom, step = null]) => ({ site, atom, step }),
      );
    return {
      groups: byCid((cid, at) =>
        [
          answers[at].groups,
          inTable.get(cid) ?? [],
          inWords(annotated[at].pka_groups),
          // A CID that is only one of several for its row has no groups on the page.
          ...[matches.get(cid) ? detailsAt(matches.get(cid).place).groups : inRows.get(cid)].filter(Boolean),
        ].map(atoms),
      ),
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
export function disagreements({ library, sql, report, annotate, groups }) {
  return Object.entries(library).flatMap(([cid, steps]) => {
    const values = steps.map((step) => step.split(',')[0]);
    const agree = `${sql[cid]}` === `${steps}` && `${report[cid]}` === `${steps}` && `${annotate[cid]}` === `${values}`;
    return agree && new Set(groups[cid]).size === 1
      ? []
      : [{ cid, steps, groups: groups[cid], sql: sql[cid], report: report[cid], annotate: annotate[cid] }];
  });
}

/** What each kind of reader says of a few things, to compare one moment with another. */
export async function readersSay(dataDir, identifiers) {
  const data = await open({ dataDir });
  try {
    const tables = [
      'pka',
      'pka_consensus',
      'pka_set_aside',
      'structures',
      'ionisable_groups',
      'names',
      'rejects',
      'compound_index',
    ];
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
