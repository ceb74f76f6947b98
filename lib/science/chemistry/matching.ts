import { type ReadGraph, Z } from './graph.ts';
import type { Mol, RDKit } from './rdkit.ts';

/** The plainest facts about an atom. In a pattern, null and false ask for nothing. */
interface Outline {
  z: number;
  isAromatic: boolean;
  connections: number | null;
  hasHydrogen: boolean;
}

interface Query {
  mol: Mol;
  /** For each atom of the pattern, the outlines of which it has one; null where it is not written so simply. */
  atoms: (Outline[] | null)[];
}

const SIMPLE_ATOM = /^(Cl|Br|Se|[CNOFPSIcnos])(?:X(\d))?(?:(H)[1-4]?|H0)?[+-]?$/;
/** An atom in brackets, up to its first semicolon, or a bare one. */
const ATOM = /\[([^;\]]*)[^\]]*\]|Cl|Br|[A-Za-z*]/g;

function outlinesOf(atom: string): Outline[] | null {
  const outlines: Outline[] = [];
  for (const alternative of atom.split(',')) {
    const [, symbol, connections, hydrogen] = SIMPLE_ATOM.exec(alternative) ?? [];
    if (!symbol) return null;
    const element = (symbol.charAt(0).toUpperCase() + symbol.slice(1)) as keyof typeof Z;
    outlines.push({
      z: Z[element],
      isAromatic: element !== symbol,
      connections: connections ? Number(connections) : null,
      hasHydrogen: hydrogen !== undefined,
    });
  }
  return outlines;
}

/** Blanks what is inside brackets within brackets, which belongs to a recursive pattern. */
function flatten(smarts: string): string {
  let depth = 0;
  return smarts.replace(/./g, (character) => {
    if (character === '[') depth++;
    const shown = depth > 1 ? '_' : character;
    if (character === ']') depth--;
    return shown;
  });
}

/** Compiled once for each instance, and never freed: there are under two hundred. */
const compiled = new WeakMap<RDKit, Map<string, Query>>();

function queryOf(rdkit: RDKit, smarts: string): Query {
  if (!compiled.has(rdkit)) compiled.set(rdkit, new Map());
  const queries = compiled.get(rdkit) as Map<string, Query>;
  if (!queries.has(smarts)) {
    const atoms = [...flatten(smarts).matchAll(ATOM)].map(([bare, head]) => outlinesOf(head ?? bare));
    queries.set(smarts, { mol: rdkit.get_qmol(smarts) as Mol, atoms });
  }
  return queries.get(smarts) as Query;
}

function outlineAtoms(graph: ReadGraph): Outline[] {
  const atoms = graph.atoms.map(({ z, impHs }, at) => ({
    z,
    isAromatic: graph.aromatic.has(at),
    connections: impHs,
    hasHydrogen: impHs > 0,
  }));
  for (const bond of graph.bonds) {
    const ends = bond.atoms.flatMap((at) => atoms[at] ?? []);
    for (const end of ends) {
      end.connections++;
      end.hasHydrogen ||= ends.some(({ z }) => z === Z.H);
    }
  }
  return atoms;
}

const fits = (atom: Outline, wanted: Outline): boolean =>
  atom.z === wanted.z &&
  atom.isAromatic === wanted.isAromatic &&
  (wanted.connections ?? atom.connections) === atom.connections &&
  (atom.hasHydrogen || !wanted.hasHydrogen);

/** Gives each atom that a table's patterns start at to the first row that does, with the atoms that the row matched. */
export type Claim = <Row>(table: readonly Row[], smartsOf: (row: Row) => string) => Map<number, [Row, number[]]>;

export function claimsIn(rdkit: RDKit, mol: Mol, graph: ReadGraph): Claim {
  const atoms = outlineAtoms(graph);
  return <Row>(table: readonly Row[], smartsOf: (row: Row) => string) => {
    const claimed = new Map<number, [Row, number[]]>();
    const isPresent = (outlines: Outline[] | null, position: number): boolean =>
      outlines?.some((wanted) => atoms.some((atom, at) => fits(atom, wanted) && (position > 0 || !claimed.has(at)))) ??
      true;
    for (const row of table) {
      const query = queryOf(rdkit, smartsOf(row));
      // A call into RDKit is dear even when it finds nothing, and this spares most of them.
      if (!query.atoms.every(isPresent)) continue;
      const found = mol.get_substruct_matches(query.mol);
      const matches: { atoms: [number, ...number[]] }[] = found === '{}' ? [] : JSON.parse(found);
      for (const match of matches) if (!claimed.has(match.atoms[0])) claimed.set(match.atoms[0], [row, match.atoms]);
    }
    return claimed;
  };
}
