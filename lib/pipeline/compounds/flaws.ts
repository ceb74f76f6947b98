import type { Molecule } from '../../science/chemistry/molecule.ts';
import type { Properties } from '../pubchem/batch-shapes.ts';

// PubChem says three times what a compound is: by its SMILES, its formula and its InChIKey. They must agree.

const ELEMENT = /([A-Z][a-z]?)(\d*)/g;
const ATOM = /\[\d*([A-Z][a-z]?|se|as|te|[a-z])[^\]]*\]|(Cl|Br|[A-Za-z])/g;

/** A formula's atoms in one spelling, whatever their order, without the charge and the elements to `omit`. */
function atomsOf(formula: string, omit?: string): string {
  const counts = new Map<string, number>();
  for (const [, symbol = '', count] of formula.matchAll(ELEMENT)) {
    const element = symbol === 'D' || symbol === 'T' ? 'H' : symbol;
    if (element !== omit) counts.set(element, (counts.get(element) ?? 0) + Number(count || 1));
  }
  return [...counts].sort().join();
}

/** For a SMILES that RDKit cannot read, which leaves its hydrogens unknown. */
function writtenAtoms(smiles: string): string {
  const symbols = Array.from(smiles.matchAll(ATOM), ([, bracketed, bare = '']) => bracketed ?? bare);
  return atomsOf(symbols.map((symbol) => symbol.replace(/^./, (first) => first.toUpperCase())).join(''), 'H');
}

/** What the structure is at odds with, as the end of "the SMILES …". Null where all that can be compared agrees. */
export function contradictionIn({ smiles, formula, inchikey }: Properties, { drawn }: Molecule): string | null {
  const [ours, omit] = drawn ? [atomsOf(drawn.formula)] : [writtenAtoms(smiles ?? ''), 'H'];
  if (formula && ours !== atomsOf(formula, omit)) return 'does not fit the formula';
  return inchikey && drawn?.inchikey && drawn.inchikey !== inchikey ? 'does not fit the InChIKey' : null;
}

/** What is wrong with one compound's record, as a clause. `molecules` are by SMILES. */
export function flawIn(record: Properties, molecules: ReadonlyMap<string, Molecule>): string | null {
  const molecule = molecules.get(record.smiles ?? '');
  if (!molecule) return 'the SMILES is missing';
  const contradiction = contradictionIn(record, molecule);
  if (contradiction) return `the SMILES ${contradiction}`;
  return record.inchikey && record.formula ? null : `the ${record.formula ? 'InChIKey' : 'formula'} is missing`;
}
