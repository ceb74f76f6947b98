import { SULFURIC_ACID } from '../salt-names.ts';
import { isFamiliar } from './familiar.ts';
import { FROM_PH, TO_PH } from './forms.ts';
import { formulaOf } from './formula.ts';
import { clustersOf, graphOf, netCharge, type ReadGraph, UnreadableStructure, withMol } from './graph.ts';
import { groupsOf } from './groups.ts';
import { type Molecule, withoutParent } from './molecule.ts';
import { inchikeyIfAny, inchikeyOf, isPlain, type Part, partsOf } from './parts.ts';
import { formInnerSalt, toAqueousTautomer } from './protons.ts';
import type { Mol, RDKit } from './rdkit.ts';
import { scaffoldOf } from './scaffold.ts';
import { splitOf } from './split.ts';

export { ANALYSIS_VERSION } from './version.ts';

/** Room for insulin. RDKit's time and stack grow steeply with size and with rings, so more is not attempted. */
const [LONGEST_SMILES, MOST_ATOMS, MOST_RINGS] = [3000, 500, 40];
/** RDKit would also take a molfile or JSON, and would read "CO x" as methanol. */
const SMILES_CHARACTERS = /^[A-Za-z0-9@+\-[\]()\\/%=#$:.]+$/;

function isWithinLimits(smiles: string): boolean {
  if (smiles.length > LONGEST_SMILES || !SMILES_CHARACTERS.test(smiles)) return false;
  const bare = smiles.replace(/\[[^[\]]*\]|Cl|Br/g, 'X');
  const count = (pattern: RegExp): number => bare.match(pattern)?.length ?? 0;
  return count(/[A-Za-z]/g) <= MOST_ATOMS && count(/%\d\d|\d/g) <= 2 * MOST_RINGS;
}

/** For a structure that is only looked up. It needs no scaffold or split, and its key is known: those take a third of the time. */
export interface Brief {
  inchikey: string;
}

/** Describes one neutralised molecule, which was read from `smiles`. It edits `graph`. */
function describe(rdkit: RDKit, smiles: string, mol: Mol, graph: ReadGraph, brief?: Brief): Molecule {
  const permanent_charge = netCharge(graph);
  const betaine = permanent_charge > 0 ? graphOf(mol) : null;
  const neutral = mol.get_smiles();
  const parent =
    betaine && formInnerSalt(betaine, permanent_charge)
      ? withMol(rdkit, betaine, (salt) => ({
          parent_smiles: salt.get_smiles(),
          parent_inchikey: inchikeyOf(rdkit, salt),
        }))
      : { parent_smiles: neutral, parent_inchikey: brief?.inchikey ?? inchikeyOf(rdkit, mol) };
  const [scaffold, split] = brief ? [null, null] : [scaffoldOf(rdkit, graph), splitOf(graph)];
  const isTautomer = toAqueousTautomer(graph);
  const aqueous_smiles = isTautomer ? withMol(rdkit, graph, (tautomer) => tautomer.get_smiles()) : neutral;
  // Read again, so that the atoms' numbers, and which of two equal groups comes first, do not depend on the drawing.
  const groups =
    !isTautomer && smiles === neutral
      ? groupsOf(rdkit, mol, graph)
      : withMol(rdkit, aqueous_smiles, (aqueous) => groupsOf(rdkit, aqueous, graphOf(aqueous)));
  return {
    kind: 'single',
    ...parent,
    scaffold,
    split,
    ionisable_counter_ion: false,
    permanent_charge,
    groups,
    aqueous_smiles,
    shows_every_group: isFamiliar(graph),
  };
}

/** Whether a lesser part is there only as the parent's counter-ion or solvent. */
function accompanies({ companions }: Part, main: Part, parent: Molecule): boolean {
  if (!companions || companions === main.companions) return false;
  if (companions.needs === null) return true;
  if (companions.needs === 'acidic')
    return (
      parent.permanent_charge < 0 || parent.groups.some((group) => group.acid_base === 'acidic' && group.typical < 11)
    );
  return parent.permanent_charge > 0 || parent.groups.some((group) => group.acid_base === 'basic' && group.typical > 0);
}

/** A small saturated amine, perhaps with hydroxyls, as is used to make salts. */
const PLAIN_AMINE = /^(?=.*N)(?:[CNO][@H[\]()\d]*){1,16}$/;

/**
 * In ammonium sulfate or dicyclohexylammonium benzoate, either ion may be there only for the sake of the other. An acid
 * with several carboxyls is chosen to crystallise an amine, so the amine of a citrate or a maleate is its parent.
 */
function isEitherParent({ smiles, companions: own }: Part, other: Part): boolean {
  if (other.smiles === SULFURIC_ACID) return own?.ionisable === true && own.needs === null;
  if (!other.companions?.ionisable) return false;
  const isMonoacid = other.smiles.split('=').length === 2 && other.companions.needs === 'basic';
  return own?.ionisable ?? (isMonoacid && PLAIN_AMINE.test(smiles.replaceAll('[', '')));
}

/** Whether a part has a pKa that a titration would find. Sulfate's, at 2, is one. */
function ionises(rdkit: RDKit, { smiles, companions }: Part): boolean {
  if (companions) return companions.ionisable || smiles === SULFURIC_ACID;
  const groups = withMol(rdkit, smiles, (mol) => groupsOf(rdkit, mol, graphOf(mol)));
  return groups.some(({ acid_base, typical }) => typical >= FROM_PH && (typical <= TO_PH || acid_base === 'basic'));
}

function fromParts(rdkit: RDKit, whole: ReadGraph, wholeKey: string | null): Molecule {
  const [main, ...others] = partsOf(rdkit, whole) ?? [];
  if (!main) return withoutParent('metal_complex');
  const parent = withMol(rdkit, main.smiles, (mol) => describe(rdkit, main.smiles, mol, graphOf(mol)));
  const parts = others.some((other) => ionises(rdkit, other))
    ? [main, ...others].filter((one) => ionises(rdkit, one))
    : [];
  const ionising = parts.length > 1 && { ionising_parts: parts.map(({ smiles }) => smiles) };
  if (others.some((other) => isEitherParent(main, other) || !accompanies(other, main, parent)))
    return { ...withoutParent('mixture'), ...ionising };
  const isItsOwnParent = clustersOf(whole).length === 1 && wholeKey === parent.parent_inchikey;
  // Sodium ethoxide and butyllithium are strong bases, though their parents have no group. A quaternary chloride is not.
  const isInert =
    isItsOwnParent || (parent.permanent_charge > 0 && others.every(({ companions }) => companions?.isStrongAcid));
  return {
    ...parent,
    ...ionising,
    shows_every_group: isInert && parent.shows_every_group === true,
    kind: isItsOwnParent ? 'single' : 'salt',
    ionisable_counter_ion: others.some(({ companions }) => companions?.ionisable),
  };
}

function fromMol(rdkit: RDKit, smiles: string, mol: Mol, brief?: Brief): Molecule {
  const graph = graphOf(mol);
  const formula = formulaOf(graph);
  if (isPlain(graph)) {
    const molecule = describe(rdkit, smiles, mol, graph, brief);
    return brief ? molecule : { ...molecule, drawn: { inchikey: molecule.parent_inchikey, formula } };
  }
  const inchikey = brief && clustersOf(graph).length > 1 ? null : inchikeyIfAny(rdkit, mol);
  return { ...fromParts(rdkit, graph, inchikey), ...(!brief && { drawn: { inchikey, formula } }) };
}

/** A structure's parent, scaffold, split and ionisable groups. What RDKit refuses is `unreadable`; if it crashes, this throws. */
export function analyse(rdkit: RDKit, smiles: string, brief?: Brief): Molecule {
  if (!isWithinLimits(smiles.trim())) return withoutParent('unreadable');
  try {
    return withMol(rdkit, smiles.trim(), (mol) => fromMol(rdkit, smiles.trim(), mol, brief));
  } catch (error) {
    if (error instanceof UnreadableStructure) return withoutParent('unreadable');
    throw error;
  }
}
