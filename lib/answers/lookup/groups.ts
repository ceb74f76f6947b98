import { type ConsensusRow, stepValue } from '../../contracts/tables/consensus.ts';
import { parentFirst } from '../../science/answering.ts';
import type { Molecule } from '../../science/chemistry/molecule.ts';
import { groupBy } from '../../science/group.ts';
import { borrowed, type Ionisation, ionisationOf } from '../../science/ionisation.ts';
import { type Placed, Relatives } from '../../science/relatives.ts';
import type { Published } from '../published/published.ts';
import type { IonisableGroup, Similar } from '../types.ts';
import { titleOf } from './compound.ts';
import type { Match } from './match.ts';
import { briefOf, moleculeCache } from './parents.ts';

const MOST_SIMILAR = 3;

/** What a match's structure says, with other compounds' values for each group that has no step. */
export interface Groups extends Ionisation {
  groups: IonisableGroup[];
  /** The parent's structure. Null where there is none to judge. */
  parent: string | null;
}

interface Options {
  /** The user's own structure, where the tables do not hold it. */
  typed?: Molecule | undefined;
  /** Whether measured groups get their relatives too. */
  ofEveryGroup?: boolean;
}

/** Finds a compound's groups, and the measured groups that are most like them. */
export class GroupFinder {
  readonly #published: Published;
  readonly #bySite = new Map<string, Relatives<ConsensusRow>>();
  /** A row's number and name mostly lead to one compound. */
  readonly #moleculeOf = moleculeCache();

  constructor(published: Published) {
    this.#published = published;
  }

  async groupsOf({ named, answer, inchikey }: Match, { typed, ofEveryGroup }: Options): Promise<Groups> {
    const steps = answer?.steps ?? [];
    const structure = (steps.length > 0 ? answer : typed ? null : (named ?? answer))?.structure;
    // An earlier release published no groups, and they change where values are withheld.
    const found =
      structure?.ionisable !== undefined
        ? { ionisable: structure.ionisable, groups: this.#published.groups.get(structure.cid) }
        : ionisationOf(
            structure?.smiles ? await this.#moleculeOf(structure.smiles, briefOf(structure)) : typed,
            steps,
            answer?.values ?? [],
          );
    const { ionisable, groups } = structure && structure !== named?.structure ? borrowed(found) : found;
    const own = [inchikey, structure?.parent_inchikey];
    return {
      ionisable,
      parent: (structure ?? typed)?.parent_smiles ?? null,
      groups: groups.map(({ site, acid_base, charge, atom, acid_smiles, step }) => {
        const group = { site, acid_base, charge, atom, acid_smiles, step };
        const unlike = this.#unlike(steps.find((one) => one.step === step));
        const among = unlike ?? (step === null || ofEveryGroup ? this.#relativesOf(group) : null);
        return { ...group, similar: among ? this.#similarTo(group, among, (key) => own.includes(key)) : [] };
      }),
    };
  }

  /** The steps that the consensus found one to stand apart from. */
  #unlike(step: ConsensusRow | undefined): Relatives<ConsensusRow> | null {
    if (!step?.unlike_cids?.length) return null;
    const steps = step.unlike_cids.flatMap((cid, at) => {
      const gap = (other: ConsensusRow): number => Math.abs(stepValue(other) - (step.unlike_pkas?.[at] as number));
      return this.#published.steps.get(cid).sort((a, b) => gap(a) - gap(b))[0] ?? [];
    });
    return new Relatives(steps);
  }

  #similarTo(group: Placed, among: Relatives<ConsensusRow>, isOwn: (inchikey: string) => boolean): Similar[] {
    return among
      .nearest(group, MOST_SIMILAR, isOwn)
      .map(({ step: { cid, name, smiles, step, pka_standard, uncertainty, sources }, close }) => ({
        cid,
        title: titleOf(cid, this.#published.structures.of(cid), name),
        smiles: smiles as string,
        step,
        pka_standard: pka_standard as number,
        uncertainty: uncertainty as number,
        sources: [...sources],
        close,
      }));
  }

  /** Builds every index now, so that no later question waits for one. */
  prepare(): void {
    for (const step of this.#published.consensus.each()) if (step.site) this.#relativesOf(step);
  }

  /** A parent's steps are filed under each of its forms that has values, and are taken from the first. */
  #relativesOf({ site, acid_base }: Pick<ConsensusRow, 'site' | 'acid_base'>): Relatives<ConsensusRow> {
    const { consensus, structures } = this.#published;
    const kind = `${acid_base} ${site}`;
    if (!this.#bySite.has(kind)) {
      const steps = consensus
        .containing(`site":${JSON.stringify(site)}`)
        .filter((step) => step.acid_base === acid_base);
      const ofParents = [...groupBy(steps, ({ inchikey }) => inchikey).values()].flatMap((all) => {
        const cids = new Set(all.map(({ cid }) => cid));
        const [first] = cids.size > 1 ? parentFirst([...cids].flatMap((cid) => structures.of(cid) ?? [])) : [];
        return first ? all.filter(({ cid }) => cid === first.cid) : all;
      });
      this.#bySite.set(kind, new Relatives(ofParents));
    }
    return this.#bySite.get(kind) as Relatives<ConsensusRow>;
  }
}
