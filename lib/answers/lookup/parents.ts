import type { StructureRow } from '../../contracts/tables/structures.ts';
import type { Brief } from '../../science/chemistry/analyse.ts';
import { partsOfInchi } from '../../science/chemistry/inchi-parts.ts';
import { neutralKey } from '../../science/chemistry/inchikey.ts';
import type { Molecule } from '../../science/chemistry/molecule.ts';
import { analyseOne } from '../../science/chemistry/pool/analyse-all.ts';
import { runOne } from '../../science/chemistry/pool/gather.ts';
import type { Structures } from '../published/structures.ts';

/** A structure that the user gave. */
export interface Drawn {
  kind: 'smiles' | 'inchi' | 'inchikey';
  text: string;
  inchikey: string;
}

/** An `analyseOne` that reads each SMILES once. */
export function moleculeCache(): typeof analyseOne {
  const molecules = new Map<string, Promise<Molecule>>();
  return (smiles, brief) => {
    if (!molecules.has(smiles)) molecules.set(smiles, analyseOne(smiles, brief));
    return molecules.get(smiles) as Promise<Molecule>;
  };
}

/** For reading a structure of the tables again. */
export function briefOf({ parent_inchikey }: StructureRow): Brief | undefined {
  return parent_inchikey ? { inchikey: parent_inchikey } : undefined;
}

/**
 * The InChIKey of a structure's parent, by the rules that the tables were built with; null where it is not known.
 * A SMILES that the tables do not hold comes with all that was made of it.
 */
export async function parentOf(
  drawn: Drawn,
  structures: Structures,
): Promise<{ parentKey: string | null; typed?: Molecule }> {
  const [known] = structures.withKey(drawn.inchikey);
  if (known) return { parentKey: known.parent_inchikey };
  // Tables with no structures cannot be searched by one.
  if (!structures.haveSmiles()) return { parentKey: null };
  if (drawn.kind !== 'smiles') return { parentKey: await parentOfInchi(drawn, structures) };
  const typed = await analyseOne(drawn.text, { inchikey: drawn.inchikey });
  return { parentKey: typed.parent_inchikey, typed };
}

async function parentOfInchi({ kind, text, inchikey }: Drawn, structures: Structures): Promise<string | null> {
  const [neutral] = structures.withKey(neutralKey(inchikey));
  // A key does not show whether it is a salt's.
  if (kind === 'inchikey' && !neutral && structures.withSkeleton(inchikey).length === 0) return null;
  if (kind === 'inchikey' || !/^[^/]*\/(\d|[^/]*\.)/.test(text))
    return neutral?.parent_inchikey ?? neutralKey(inchikey);
  const smiles = await smilesOfParts(text, structures);
  return smiles === null ? null : (await analyseOne(smiles)).parent_inchikey;
}

async function smilesOfParts(inchi: string, structures: Structures): Promise<string | null> {
  const parts = await Promise.all((partsOfInchi(inchi) ?? []).map((part) => smilesOfPart(part, structures)));
  return parts.length > 0 && parts.every(Boolean) ? parts.join('.') : null;
}

/** A part is a metal ion, a hydride such as water, or a parent that the tables have. */
async function smilesOfPart(inchi: string, structures: Structures): Promise<string | null | undefined> {
  const [, element, charge] = /^InChI=1S\/([A-Z][a-z]?)\/q\+(\d)$/.exec(inchi) ?? [];
  if (element) return `[${element}+${charge}]`;
  const hydride = HYDRIDES[inchi.split('/')[1] ?? ''];
  if (hydride) return hydride;
  const key = await runOne('hashInchi', inchi);
  return 'result' in key ? structures.withParent(key.result)[0]?.parent_smiles : null;
}

const HYDRIDES: Record<string, string> = { H2O: 'O', H3N: 'N', FH: 'F', ClH: 'Cl', BrH: 'Br', HI: 'I' };
