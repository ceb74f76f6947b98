import type { Group } from './molecule.ts';

/** A group as it would be if every other group of the molecule were neutral. */
export interface Site extends Omit<Group, 'charge'> {
  atom: number;
  /** Bonds from `atom` to each other atom. */
  distances: ReadonlyMap<number, number>;
  /** The aromatic ring system that the group is part of, if any. */
  system: ReadonlySet<number> | undefined;
}

/** How far a charge moves a pKa, by the bonds between them, from hydrazine's, phosphate's and the diamines' steps. */
const REPULSION = [9, 8, 4.8, 2.5, 1.5, 1, 0.7, 0.5];
const DISTANT_REPULSION = 0.25;
/** Unlike charges do a little less. */
const ATTRACTION = 0.85;
/** Two like charges in one aromatic ring system repel at least this much. */
const RING_REPULSION = 5.5;
/** An acid that is weaker than a base's cation by more than this forms no zwitterion with it. */
const ZWITTERION_REACH = 2;
/** Each shift is taken to be wrong by this share of itself. */
const ROUGHNESS = 0.3;
const CROWDING = 0.8;
/** Groups beyond these cannot be seen in water, even with strong acid or alkali. */
const [LOWEST, HIGHEST] = [-7, 20];

function repulsion(a: Site, b: Site): number {
  const throughBonds = REPULSION[a.distances.get(b.atom) as number] ?? DISTANT_REPULSION;
  const shareRing = a.system !== undefined && a.system === b.system;
  if (a.acid_base === b.acid_base) return shareRing ? Math.max(RING_REPULSION, throughBonds) : throughBonds;
  const [acid, base] = a.acid_base === 'acidic' ? [a, b] : [b, a];
  // An acid and a base feel each other only as a zwitterion. In one ring that is just a tautomer of the neutral form.
  return shareRing || acid.typical > base.typical + ZWITTERION_REACH ? 0 : ATTRACTION * throughBonds;
}

/** Two like groups that are near can share a proton, which moves their steps far apart: maleic acid's by 4 units. */
function crowding(site: Site, sites: readonly Site[]): number {
  const isNear = (other: Site): boolean =>
    other !== site && other.site === site.site && (site.distances.get(other.atom) as number) <= 6;
  return site.site !== 'alcohol' && sites.some(isNear) ? CROWDING : 0;
}

const tenths = (value: number): number => Math.round(value * 10) / 10 + 0;

/**
 * Titrates the molecule on paper. From the form with every proton removed, it protonates the most basic group again
 * and again, each new charge making the others less basic. So pyrazine's second nitrogen lies far below its first.
 */
export function ladderOf(sites: readonly Site[], permanentCharge: number): Group[] {
  const acids = sites.filter(({ acid_base }) => acid_base === 'acidic');
  const waiting = sites.map((site) => ({
    site,
    shift: acids.reduce((sum, acid) => sum + (acid === site ? 0 : repulsion(site, acid)), 0),
  }));
  const groups: Group[] = [];
  let charge = permanentCharge - acids.length;
  for (;;) {
    const next = waiting.sort((a, b) => a.site.typical + a.shift - (b.site.typical + b.shift)).pop();
    if (!next) break;
    const { site, acid_base, typical, width } = next.site;
    groups.unshift({
      site,
      acid_base,
      charge: ++charge,
      typical: tenths(typical + next.shift),
      width: tenths(Math.hypot(width, ROUGHNESS * next.shift, crowding(next.site, sites))),
    });
    for (const other of waiting) other.shift -= repulsion(other.site, next.site);
  }
  return groups.filter(({ typical }) => typical >= LOWEST && typical <= HIGHEST);
}
