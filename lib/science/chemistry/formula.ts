import type { Graph } from './graph.ts';

/** By atomic number. RDKit gives an unspecified atom 0. */
const SYMBOLS = `* H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As Se Br Kr
  Rb Sr Y Zr Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe Cs Ba La Ce Pr Nd Pm Sm Eu Gd Tb Dy Ho Er Tm Yb Lu
  Hf Ta W Re Os Ir Pt Au Hg Tl Pb Bi Po At Rn Fr Ra Ac Th Pa U Np Pu Am Cm Bk Cf Es Fm Md No Lr
  Rf Db Sg Bh Hs Mt Ds Rg Cn Nh Fl Mc Lv Ts Og`.split(/\s+/);

/** In Hill's order, without the charge. An isotope counts as its element. */
export function formulaOf({ atoms }: Graph): string {
  const counts = new Map<string, number>();
  function add(symbol: string, count: number): void {
    if (count > 0) counts.set(symbol, (counts.get(symbol) ?? 0) + count);
  }
  for (const { z, impHs } of atoms) {
    add(SYMBOLS[z] ?? '*', 1);
    add('H', impHs);
  }
  const first = counts.has('C') ? ['C', 'H'].filter((symbol) => counts.has(symbol)) : [];
  const symbols = new Set([...first, ...[...counts.keys()].sort()]);
  return Array.from(symbols, (symbol) => (counts.get(symbol) === 1 ? symbol : symbol + counts.get(symbol))).join('');
}
