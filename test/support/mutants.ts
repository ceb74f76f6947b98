// Damaged SMILES, InChIs and molfiles, from a seed.
import { withMol } from '../../lib/science/chemistry/graph.ts';
import { molfileOf } from '../../lib/science/chemistry/molfile.ts';
import { loadRDKit } from '../../lib/science/chemistry/rdkit.ts';
import { seeded } from './random.ts';

const SOUND = [
  'CC(=O)Oc1ccccc1C(=O)O',
  'C[N+](C)(C)CC(=O)[O-].[Na+].[Cl-]',
  'Cn1cnc2c1c(=O)[nH]c(=O)n2C',
  'N[C@@H](Cc1cnc[nH]1)C(=O)O.Cl',
  'C/C=C/C(=O)N1CC2CCC1CC2',
  'OB(O)c1ccsc1',
  'C1C2CC3CC1CC(N)(C2)C3',
  '[2H]OP(=O)(O)Oc1ccc(cc1)[N+](=O)[O-]',
  'NS(=O)(=O)c1cc2c(cc1Cl)NCNS2(=O)=O',
];

const PIECES = {
  smiles: 'b c n o s p B N S P 1 2 %10 ( ) = # : . / \\ @ * [nH] [se] [n+] [c-] [H] [Fe] [Na+] [C@@H] c1ccc(cc1)'.split(
    ' ',
  ),
  inchi: '/ , ; - + ( ) * . ? 0 1 9 99 H 2H /p+1 /q-1 /t1- /m1 /b2-1+ /i1+1 /f /r Na'.split(' '),
  molfile: [...'0123489- *ABNRS\n', '999', 'M  CHG  1   1   3\n', 'M  RAD  1   2   2\n', 'M  ISO  1   1 999\n'],
};

const rdkit = await loadRDKit();
const SEEDS = {
  smiles: SOUND,
  inchi: SOUND.map((smiles) => withMol(rdkit, smiles, (mol) => mol.get_inchi())),
  molfile: SOUND.flatMap((smiles) => [
    molfileOf(rdkit, smiles),
    withMol(rdkit, smiles, (mol) => mol.get_v3Kmolblock()),
  ]),
};

export const NOTATIONS = Object.keys(SEEDS);

/** Each has up to three edits: a piece put in, put in place of another, cut out or repeated. */
export function mutants(notation, count, seed) {
  const random = seeded(seed);
  const below = (limit) => Math.floor(random() * limit);
  const any = (some) => some[below(some.length)];
  function edited(text) {
    const [at, piece, length] = [below(text.length), any(PIECES[notation]), 1 + below(12)];
    const [put, cut] = any([
      [piece, 0],
      [piece, piece.length],
      [piece, 1],
      ['', length],
      [text.slice(at, at + length).repeat(1 + below(30)), 0],
    ]);
    return text.slice(0, at) + put + text.slice(at + cut);
  }
  return Array.from({ length: count }, () => Array.from({ length: 1 + below(3) }).reduce(edited, any(SEEDS[notation])));
}

/** A file with a row for each text, between two of acetic acid. */
export function fileOf(notation, texts) {
  if (notation !== 'molfile') {
    const sound = notation === 'smiles' ? 'CC(=O)O' : 'InChI=1S/C2H4O2/c1-2(3)4/h1H3,(H,3,4)';
    return JSON.stringify([sound, ...texts, sound].map((text, id) => ({ [notation]: text, note: `row ${id}` })));
  }
  const sound = molfileOf(rdkit, 'CC(=O)O');
  return [sound, ...texts, sound].map((text, id) => `${text.trimEnd()}\n> <note>\nrow ${id}\n\n$$$$\n`).join('');
}
