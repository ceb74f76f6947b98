// The sample's published tables in memory, made by the pipeline's own steps.
import { Finder } from '../../lib/answers/lookup/identify.ts';
import { Reader } from '../../lib/answers/reader.ts';
import { keys } from '../../lib/contracts/keys.ts';
import { searchKey } from '../../lib/contracts/names/synonyms.ts';
import { withAnswers } from '../../lib/pipeline/compounds/structures.ts';
import { analyse } from '../../lib/science/chemistry/analyse.ts';
import { loadRDKit } from '../../lib/science/chemistry/rdkit.ts';
import { consensusWithSetAside, fromPage } from '../../lib/science/index.ts';
import { filesOver, gzipped, objectsOf } from './bucket.ts';
import { COMPOUNDS, ENTRIES, inchikeyOf } from './sample.ts';

const rdkit = await loadRDKit();
const molecules = new Map(COMPOUNDS.map(({ cid, smiles }) => [cid, analyse(rdkit, smiles)]));

/**
 * `answers` are PubChem's, as `[identifier, ...cids]`; `entries` are further ones, and `inferred` gives the CIDs of
 * those that have none. `change` may replace tables.
 */
export async function finderOfSample({
  answers = [],
  entries = [],
  inferred = [],
  change = () => {},
  many = false,
} = {}) {
  const { rows } = fromPage([...ENTRIES, ...entries]);
  const { steps, setAside } = consensusWithSetAside(rows, { molecules, inferredCids: new Map(inferred) });
  const structures = COMPOUNDS.map(({ cid, title, smiles, text }) => {
    const { kind, parent_smiles, parent_inchikey } = molecules.get(cid);
    return {
      cid,
      title,
      smiles,
      inchikey: inchikeyOf(rdkit, smiles),
      kind,
      parent_smiles,
      parent_inchikey,
      has_values: Boolean(text),
    };
  });
  const tables = {
    pka: rows,
    pka_consensus: steps,
    pka_set_aside: setAside,
    structures: withAnswers(structures, steps, rows),
    compounds: answers.flatMap(([identifier, ...cids]) =>
      (cids.length > 0 ? cids : [null]).map((cid) => ({ list: 'list', identifier, cid, answered_at: '2026-01-01' })),
    ),
  };
  const objects = objectsOf({ ...tables, ...change(tables) });
  const index = COMPOUNDS.filter(({ text }) => text).map(({ cid, title, synonyms }) => [
    cid,
    ...[title, ...synonyms].map(searchKey),
  ]);
  objects.set(keys.nameIndex, gzipped(index));
  return new Finder(await new Reader({ files: filesOver(objects) }).tables(), { many });
}
