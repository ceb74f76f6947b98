import { withMol } from '../../../../lib/science/chemistry/graph.ts';

const BONDS = { single: '1', wedge: '1 CFG=1', hash: '1 CFG=3', crossed: '2 CFG=2', triple: '3' };

/** The InChI of what a chemist would read from a drawing: only its points, labels and bond styles count. */
export function inchiOfDrawing(rdkit, { atoms, bonds }) {
  const styles = bonds.map(([, , style]) => (BONDS[style] ?? '2').split(' '));
  const atomLines = atoms.map(([x, y, label], at) => {
    const [symbol = 'C', hydrogens, charge = 0, isotope = 0] = label ?? [];
    const valence = bonds.reduce(
      (sum, [from, to], n) => sum + (from === at || to === at ? Number(styles[n][0]) : 0),
      hydrogens,
    );
    const fields = [charge && `CHG=${charge}`, isotope && `MASS=${isotope}`, label && `VAL=${valence || -1}`];
    return [at + 1, symbol, x / 20, -y / 20, 0, 0, ...fields.filter(Boolean)].join(' ');
  });
  const bondLines = bonds.map(([from, to], n) =>
    [n + 1, styles[n][0], from + 1, to + 1, ...styles[n].slice(1)].join(' '),
  );
  const block = (name, lines) => (lines.length > 0 ? [`BEGIN ${name}`, ...lines, `END ${name}`] : []);
  const table = block('CTAB', [
    `COUNTS ${atoms.length} ${bonds.length} 0 0 0`,
    ...block('ATOM', atomLines),
    ...block('BOND', bondLines),
  ]);
  const head = ['', '                    2D', '', '  0  0  0  0  0  0  0  0  0  0999 V3000'];
  return inchiOf(rdkit, [...head, ...table.map((line) => `M  V30 ${line}`), 'M  END'].join('\n'));
}

/** By way of SMILES, so that InChI does not read coordinates for itself. */
export function inchiOf(rdkit, text) {
  const smiles = withMol(rdkit, text, (mol) => mol.get_smiles());
  return withMol(rdkit, smiles, (mol) => mol.get_inchi());
}
