import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { layOut } from '../../lib/answers/report/catalogue/layout.ts';
import { loadRDKit } from '../../lib/science/chemistry/rdkit.ts';
import { inchiOf, inchiOfDrawing } from '../lib/answers/report/read-drawing.ts';

const COMPOUNDS = new URL('../../../shared/data/structures/compounds.jsonl.gz', import.meta.url);

test("the report's drawings of real compounds with stereochemistry read back as those compounds", async () => {
  const rdkit = await loadRDKit();
  const lines = gunzipSync(readFileSync(COMPOUNDS)).toString().trim().split('\n');
  const all = lines.map((line) => JSON.parse(line).smiles).filter((smiles) => /[@/\\]/.test(smiles ?? ''));
  const drawings = await Promise.all(all.map(layOut));
  const {
    same = [],
    different = [],
    undrawn = [],
  } = Object.groupBy(all, (smiles, at) => {
    const { drawing } = drawings[at];
    if (!drawing) return 'undrawn';
    return inchiOfDrawing(rdkit, drawing) === inchiOf(rdkit, smiles) ? 'same' : 'different';
  });
  console.log(`Of ${all.length}: ${same.length} the same, ${different.length} different, ${undrawn.length} not drawn.`);
  expect(all.length).toBeGreaterThan(1000);
  expect(same.length / all.length).toBeGreaterThan(0.995);
});
