import { casNumber, contentOf, loadStructures } from '../../../support/content.ts';

await loadStructures();

const NUMBERS = { 2: ['EINECS 200-001-8', '200-001-8'], 3: ['EC 400-010-9'], 4: ['beta-Testine'] };

/** Content of which all that the doctor assumes is true. */
export function soundContent({ numbers = NUMBERS } = {}) {
  const content = contentOf({ texts: 30, pointers: 30, pageSize: 20, synonyms: 2 });
  const plain = content.compound;
  content.compound = (cid) => {
    const { properties, synonyms } = plain(cid);
    return { properties, synonyms: [...synonyms, ...(numbers[cid] ?? [])] };
  };
  for (const cid of content.entries.map(({ ANID }) => ANID)) {
    const { properties, synonyms } = content.compound(cid);
    for (const name of [properties.InChIKey, casNumber(cid), ...synonyms]) content.cids.set(name.toLowerCase(), [cid]);
  }
  return content;
}

export const named = (checks, outcome) => checks.filter((check) => check.outcome === outcome).map(({ name }) => name);
