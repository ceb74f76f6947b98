import { analyse } from '../../../../../lib/science/chemistry/analyse.ts';
import { loadRDKit } from '../../../../../lib/science/chemistry/rdkit.ts';
import { consensusWithSetAside, fromPage } from '../../../../../lib/science/index.ts';
import { entry, tableOf } from '../../parser/fixtures.ts';

const rdkit = await loadRDKit();

/** A text is an entry of a depositor of its own. An object is a row of IUPAC's table, from a paper of its own unless it cites one. */
export function rowsFor(cid, ...values) {
  const texts = values.filter((value) => typeof value === 'string');
  const cells = values.filter((value) => typeof value !== 'string');
  const entries = texts.map((text, at) => entry([text], { ANID: at, SourceName: `Bank ${at}` }));
  const rows = [
    ...fromPage(entries).rows,
    ...tableOf(...cells.map((cell, at) => ({ method: 'E3bg', citation: `P${at}`, ...cell }))).rows,
  ];
  return rows.map((row) => ({ ...row, cid, row_id: `${cid}/${row.row_id}`, datum_id: `${cid}/${row.datum_id}` }));
}

export const knowing = (structures, inferred = {}) => ({
  molecules: new Map(Object.entries(structures).map(([cid, smiles]) => [Number(cid), analyse(rdkit, smiles)])),
  inferredCids: new Map(Object.entries(inferred)),
});

export const resultFor = (smiles, ...values) => consensusWithSetAside(rowsFor(1, ...values), knowing({ 1: smiles }));

export const stepsFor = (smiles, ...values) => resultFor(smiles, ...values).steps;
