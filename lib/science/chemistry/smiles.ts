// Reads and edits the SMILES that RDKit writes, and no others. A form then costs microseconds and needs no RDKit, so the
// consensus, a look-up and the report's page can all make one, and every form of a compound numbers its atoms alike.

export interface WrittenAtom {
  /** In lower case where the atom is aromatic. */
  symbol: string;
  /** Not counting those that are written as atoms. */
  hydrogens: number;
  charge: number;
  bonded: number[];
  /** The sum of its bonds' orders, an aromatic bond counting 1. */
  orders: number;
  /** Where it stands in the text. */
  start: number;
  end: number;
}

const TOKEN =
  /\[\d*([A-Za-z][a-z]?)(?:@(?:@|[A-Z]{2}\d+)?)?(H\d?)?([+-]\d*)?(?::\d+)?\]|(Cl|Br|[A-Za-z])|(%\(\d+\)|%\d\d|\d)|./g;
const ORDERS: Record<string, number> = { '=': 2, '#': 3 };
/** An atom without brackets has the hydrogens that bring it to the first of these that it can reach. */
const VALENCES: Record<string, number[]> = { B: [3], C: [4], c: [3], N: [3, 5], O: [2], P: [3, 5], S: [2, 4, 6] };

/** `H` is 1 and `H2` is 2; `-` is −1 and `+2` is 2. */
const countIn = (mark?: string): number => (mark ? Number(mark.slice(1) || 1) * (mark[0] === '-' ? -1 : 1) : 0);

/** In the order in which they are written, which is the order in which RDKit numbers them. */
export function atomsOf(smiles: string): WrittenAtom[] {
  const atoms: WrittenAtom[] = [];
  const [branches, openRings] = [[] as number[], new Map<string, [at: number, order: number]>()];
  let [last, order] = [-1, 1];
  function bond(a: number, b: number, bondOrder: number): void {
    const [one, other] = [atoms[a], atoms[b]] as [WrittenAtom, WrittenAtom];
    one.bonded.push(b);
    other.bonded.push(a);
    one.orders += bondOrder;
    other.orders += bondOrder;
  }

  for (const { 0: text, 1: inBrackets, 2: hs, 3: sign, 4: bare, 5: ring, index: start } of smiles.matchAll(TOKEN)) {
    const symbol = inBrackets ?? bare;
    if (symbol) {
      const end = start + text.length;
      atoms.push({ symbol, hydrogens: countIn(hs), charge: countIn(sign), bonded: [], orders: 0, start, end });
      if (last >= 0) bond(last, atoms.length - 1, order);
      last = atoms.length - 1;
    } else if (ring) {
      const open = openRings.get(ring);
      if (open) bond(open[0], last, Math.max(open[1], order));
      if (!openRings.delete(ring)) openRings.set(ring, [last, order]);
    } else if (text === '(') branches.push(last);
    else if (text === ')') last = branches.pop() as number;
    else if (text === '.') last = -1;
    order = ORDERS[text] ?? 1;
  }
  for (const atom of atoms) {
    if (smiles[atom.start] === '[') continue;
    const valences = VALENCES[atom.symbol] ?? (/^[a-z]/.test(atom.symbol) ? [] : [1]);
    atom.hydrogens = (valences.find((valence) => valence >= atom.orders) ?? atom.orders) - atom.orders;
  }
  return atoms;
}

/** The SMILES with so many protons added to each of these atoms. Null if one has no hydrogen to lose, but a deuterium. */
export function withProtons(smiles: string, added: ReadonlyMap<number, number>): string | null {
  let [edited, from] = ['', 0];
  for (const [at, atom] of atomsOf(smiles).entries()) {
    const protons = added.get(at);
    if (!protons) continue;
    const [hydrogens, charge] = [atom.hydrogens + protons, atom.charge + protons];
    if (hydrogens < 0) return null;
    const [, isotope = '', stereo = ''] =
      /^\[(\d*)[A-Za-z]+?(@+)?[H+\-:\]]/.exec(smiles.slice(atom.start, atom.end)) ?? [];
    const counted = (mark: string, count: number): string => (count > 1 ? mark + count : count === 1 ? mark : '');
    // A centre that loses its hydrogen is flat.
    const marks = (protons > 0 ? stereo : '') + counted('H', hydrogens) + counted('+', charge) + counted('-', -charge);
    const isPlain = charge === 0 && isotope === '' && atom.symbol === 'O';
    edited += smiles.slice(from, atom.start) + (isPlain ? 'O' : `[${isotope}${atom.symbol}${marks}]`);
    from = atom.end;
  }
  return edited + smiles.slice(from);
}

export const chargeOf = (smiles: string): number => atomsOf(smiles).reduce((sum, { charge }) => sum + charge, 0);

/** Whether it is neutral, with charges apart. Those that cancel on neighbouring atoms, as in a nitro group, are only a bond. */
export function isZwitterion(smiles: string): boolean {
  const atoms = atomsOf(smiles);
  const isApart = ({ charge, bonded }: WrittenAtom): boolean =>
    charge < 0 && bonded.every((at) => (atoms[at] as WrittenAtom).charge <= 0);
  return chargeOf(smiles) === 0 && atoms.some(isApart);
}
