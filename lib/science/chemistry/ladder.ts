import type { Group } from './molecule.ts';
import { WITHOUT_ATOM } from './patterns.ts';

/** A group as it would be if every other group of the molecule were neutral. */
export interface Site extends Pick<Group, 'site' | 'acid_base' | 'typical' | 'width'> {
  atom: number;
  /** Groups with one number are alike by the molecule's symmetry. */
  symmetry: number;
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
/** A weaker base or acid than these stays neutral in water, even with strong acid or alkali. */
const [LOWEST, HIGHEST] = [-7, 20];
/** Where two groups are this near in strength, at least one molecule in twenty has the proton on the other. */
export const TOGETHER = 1.3;

/** How far one group's charge moves the other's pKa. In one ring, or across one atom, a zwitterion is just the neutral form redrawn. */
function coupling(a: Site, b: Site): number {
  const throughBonds = REPULSION[a.distances.get(b.atom) as number] ?? DISTANT_REPULSION;
  const shareRing = a.system !== undefined && a.system === b.system;
  if (a.acid_base === b.acid_base) return shareRing ? Math.max(RING_REPULSION, throughBonds) : throughBonds;
  return shareRing || a.distances.get(b.atom) === 2 ? 0 : ATTRACTION * throughBonds;
}

/** An acid and a base feel each other only as a zwitterion. */
function repulsion(a: Site, b: Site): number {
  const [acid, base] = a.acid_base === 'acidic' ? [a, b] : [b, a];
  return a.acid_base !== b.acid_base && acid.typical > base.typical + ZWITTERION_REACH ? 0 : coupling(a, b);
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
  const strengthOf = ({ site, shift }: (typeof waiting)[number]): number => site.typical + shift;
  const groups: Group[] = [];
  const contested = new Set<Site>();
  let charge = permanentCharge - acids.length;
  for (let last: Site | undefined; ; ) {
    const next = waiting.sort((a, b) => strengthOf(a) - strengthOf(b)).pop();
    if (!next) break;
    for (const other of waiting) {
      const isTwin = other.site.symmetry === next.site.symmetry && Math.abs(other.shift - next.shift) < 1e-6;
      if (strengthOf(next) - strengthOf(other) <= TOGETHER && !isTwin) contested.add(next.site).add(other.site);
    }
    const { site, acid_base, width, atom, symmetry } = next.site;
    groups.unshift({
      site,
      acid_base,
      charge: ++charge,
      typical: tenths(strengthOf(next)),
      width: tenths(Math.hypot(width, ROUGHNESS * next.shift, crowding(next.site, sites))),
      atom: WITHOUT_ATOM.includes(site) ? null : atom,
      is_contested: contested.has(next.site),
      coupling: last && last.symmetry !== symmetry ? tenths(coupling(last, next.site)) : null,
    });
    last = next.site;
    for (const other of waiting) other.shift -= repulsion(other.site, next.site);
  }
  return groups.filter(({ acid_base, typical }) => (acid_base === 'basic' ? typical >= LOWEST : typical <= HIGHEST));
}
