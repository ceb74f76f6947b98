// Made-up content for the stand-in PubChem.
import { newRDKit } from '../../lib/science/chemistry/rdkit.ts';

export function textEntry(id, texts, more = {}) {
  const Data = [texts].flat().map((text) => ({ Value: { StringWithMarkup: [{ String: text }] } }));
  return {
    SourceName: 'Test Bank',
    SourceID: `${id}`,
    Name: `Compound ${id}`,
    ANID: id,
    Data,
    LinkedRecords: { CID: [id] },
    ...more,
  };
}

export function pointerEntry(id) {
  return textEntry(id, [], {
    SourceName: 'Test Table',
    SourceID: `iu_${id}`,
    Data: [{ Value: { ExternalTableName: 'iupacpka' } }],
  });
}

/** The nth of a series of valid CAS numbers. */
export function casNumber(n) {
  const digits = `${100_000 + n}`;
  const check = [...digits].reverse().reduce((sum, digit, at) => sum + Number(digit) * (at + 1), 0) % 10;
  return `${digits.slice(0, -2)}-${digits.slice(-2)}-${check}`;
}

export const range = (length) => Array.from({ length }, (_, at) => at + 1);

const LINKS = ['C', 'CO', 'CC(C)', 'CS', 'C(F)', 'Cc1ccc(cc1)', 'CC(=O)', 'C1CCC(CC1)', 'C(Cl)', 'C(C)(C)'];

/** A carboxylic acid whose chain spells the CID. Those of pointers, which have two steps, are phenols too. */
export const smilesOf = (cid) =>
  `OC(=O)C${[...`${cid % 1_000_000}`].map((digit) => LINKS[digit]).join('')}${cid > 1_000_000 ? 'c1ccc(O)cc1' : 'Br'}`;

let rdkit;
const described = new Map();

/** Made-up compounds need RDKit, which most tests that import this file can do without. */
export async function loadStructures() {
  rdkit ??= await newRDKit();
}

/** A structure with the key and formula that fit it. */
export function structureOf(SMILES) {
  if (!described.has(SMILES)) {
    using mol = rdkit.get_mol(SMILES);
    const inchi = mol.get_inchi();
    const [, formula] = inchi.split('/');
    const protons = Number(inchi.match(/\/p([+-]\d+)/)?.[1] ?? 0);
    const MolecularFormula = formula
      .replace(/H(\d*)/, (_, count) => `H${Number(count || 1) + protons}`)
      .replaceAll('.', '');
    described.set(SMILES, { SMILES, InChIKey: rdkit.get_inchikey_for_inchi(inchi), MolecularFormula });
  }
  return described.get(SMILES);
}

function madeUpCompound(cid, synonyms) {
  return {
    properties: { Title: `Title ${cid}`, ...structureOf(smilesOf(cid)), MolecularWeight: '60.05' },
    synonyms: [`Title ${cid}`, casNumber(cid), ...range(synonyms).map((n) => `Synonym ${n} of ${cid}`)].slice(
      0,
      synonyms,
    ),
  };
}

/**
 * Text entries have the CIDs from 1, and pointers those from 1,000,001 with two rows each.
 * CAS number n gives CID n, except that every fifth is unknown and every seventh of the rest has a second CID.
 * Compounds have structures only where they are to have `synonyms`.
 */
export function contentOf({ texts = 10, pointers = 0, pageSize = 5, casNumbers = 0, headings = 2, synonyms = 0 } = {}) {
  const value = (id, step = 0) => (2 + (id % 500) / 100 + 5 * step).toFixed(2);
  const pointed = range(pointers).map((n) => 1_000_000 + n);
  return {
    entries: [...range(texts).map((id) => textEntry(id, `pKa = ${value(id)} at 25 °C`)), ...pointed.map(pointerEntry)],
    pageSize,
    table: pointed.flatMap((id) =>
      [0, 1].map((step) => [
        id,
        id,
        `pKa${step + 1}`,
        value(id, step),
        '25',
        'I=0.1,\nin glass',
        '',
        '',
        'Glass electrode',
        'A paper',
      ]),
    ),
    cids: new Map(range(casNumbers).flatMap((n) => (n % 5 ? [[casNumber(n), n % 7 ? [n] : [2_000_000 + n, n]]] : []))),
    compound: (cid) => (synonyms > 0 ? madeUpCompound(cid, synonyms) : undefined),
    index: (cid) => ({ title: `Title ${cid}`, properties: range(headings).map((n) => `Property ${n + (cid % 3)}`) }),
  };
}
