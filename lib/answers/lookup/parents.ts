import { partsOfInchi } from '../../science/chemistry/inchi-parts.ts';
import { loadRDKit, type RDKit } from '../../science/chemistry/rdkit.ts';
import { neutralKey, type Structures } from '../published/structures.ts';

/** A structure that the user gave. */
export interface Drawn {
  kind: 'smiles' | 'inchi' | 'inchikey';
  text: string;
  inchikey: string;
}

/** A SMILES with no dot, charge or bracketed element is its own parent, and needs no RDKit. */
const MAY_BE_SALT = /\.|\[(?!C@{1,2}H?\]|nH\])/;

/** The InChIKey of a structure's parent, by the rules that the tables were built with. Null where it is not known. */
export async function parentKeyOf({ kind, text, inchikey }: Drawn, structures: Structures): Promise<string | null> {
  const [known] = structures.withKey(inchikey);
  if (known) return known.parent_inchikey;
  // A key does not show whether it is a salt's, and tables with no structures cannot be searched by one.
  const isRelated = structures.withSkeleton(inchikey).length + structures.withKey(neutralKey(inchikey)).length > 0;
  if ((kind === 'inchikey' && !isRelated) || !structures.haveSmiles()) return null;
  const inParts = kind === 'smiles' ? MAY_BE_SALT.test(text) : kind === 'inchi' && /^[^/]*\/(\d|[^/]*\.)/.test(text);
  if (!inParts) return structures.withKey(neutralKey(inchikey))[0]?.parent_inchikey ?? neutralKey(inchikey);

  const [rdkit, { analyse }] = await Promise.all([loadRDKit(), import('../../science/chemistry/analyse.ts')]);
  const smiles = kind === 'smiles' ? text : smilesOfParts(text, rdkit, structures);
  return smiles === null ? null : analyse(rdkit, smiles).parent_inchikey;
}

/** Each part is a metal ion, a hydride such as water, or a parent that the tables have. */
function smilesOfParts(inchi: string, rdkit: RDKit, structures: Structures): string | null {
  const parts = partsOfInchi(inchi)?.map((part) => {
    const [, element, charge] = /^InChI=1S\/([A-Z][a-z]?)\/q\+(\d)$/.exec(part) ?? [];
    if (element) return `[${element}+${charge}]`;
    const hydride = HYDRIDES[part.split('/')[1] ?? ''];
    return hydride ?? structures.withParent(rdkit.get_inchikey_for_inchi(part))[0]?.parent_smiles;
  });
  return parts?.every(Boolean) ? parts.join('.') : null;
}

const HYDRIDES: Record<string, string> = { H2O: 'O', H3N: 'N', FH: 'F', ClH: 'Cl', BrH: 'Br', HI: 'I' };
