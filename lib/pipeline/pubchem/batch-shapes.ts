import * as z from 'zod';
import { readJson } from './json.ts';

// Replies about many compounds at once. Each reader leaves out what PubChem has nothing for, and throws unless the
// reply is whole and has the recorded shape.

/** What PubChem says of one compound. It leaves out a property that the compound lacks. */
export interface Properties {
  title: string | null;
  smiles: string | null;
  inchikey: string | null;
  formula: string | null;
  molecular_weight: number | null;
}

const text = z.string().optional();

const propertyTable = z.object({
  PropertyTable: z.object({
    Properties: z.array(
      z.looseObject({
        CID: z.int().min(0),
        Title: text,
        SMILES: text,
        IsomericSMILES: text,
        InChIKey: text,
        MolecularFormula: text,
        MolecularWeight: z.union([z.string(), z.number()]).optional(),
      }),
    ),
  }),
});

const informationList = z.object({
  InformationList: z.object({
    Information: z.array(z.looseObject({ CID: z.int().min(0), Synonym: z.array(z.string()).optional() })),
  }),
});

/** Fewer compounds than this can all lack something by chance. More cannot, so then the reply is at fault. */
export const FEW = 5;

/** An unknown CID comes back holding only its number. */
const saysSomething = (record: object): boolean => Object.keys(record).length > 1;

export function readProperties(body: string, asked: readonly number[]): Map<number, Properties> {
  const records = readJson(propertyTable, body).PropertyTable.Properties;
  requireMost(records, asked);
  const known = records.filter(saysSomething);
  const checked = known.length >= FEW ? [['SMILES', 'IsomericSMILES'], ['InChIKey'], ['Title']] : [];
  const absent = checked.find((names) => !known.some((record) => names.some((name) => record[name])));
  if (absent) throw new Error(`no compound in it has its ${absent[0]}`);
  return new Map(
    known.map(({ CID, Title, SMILES, IsomericSMILES, InChIKey, MolecularFormula, MolecularWeight }) => [
      CID,
      {
        title: Title?.toWellFormed() || null,
        smiles: SMILES || IsomericSMILES || null,
        inchikey: InChIKey || null,
        formula: MolecularFormula || null,
        molecular_weight: Number(MolecularWeight) || null,
      },
    ]),
  );
}

export function readSynonyms(body: string, asked: readonly number[]): Map<number, string[]> {
  const records = readJson(informationList, body).InformationList.Information;
  requireMost(records, asked);
  if (records.some((record) => saysSomething(record) && !record.Synonym)) throw new Error('Synonym is missing');
  return new Map(records.flatMap(({ CID, Synonym }) => (Synonym?.length ? [[CID, Synonym]] : [])));
}

/** The reply loses the order of the keys and leaves out unknown ones, so it is matched by key. CID 0 is "not found". */
export function readCidsByKey(body: string, asked: readonly string[]): Map<string, number[]> {
  const records = readJson(propertyTable, body).PropertyTable.Properties.filter(({ CID }) => CID !== 0);
  if (records.some(({ InChIKey = '' }) => !asked.includes(InChIKey)))
    throw new Error('it holds a compound without one of the InChIKeys');
  const byKey = Map.groupBy(records, ({ InChIKey }) => String(InChIKey));
  return new Map(Array.from(byKey, ([key, found]) => [key, [...new Set(found.map(({ CID }) => CID))]]));
}

/** A reply that was cut in silence must not pass for "PubChem has nothing". A withdrawn CID or two may be left out. */
function requireMost(records: readonly { CID: number }[], asked: readonly number[]): void {
  const given = new Set(records.map(({ CID }) => CID));
  const missing = asked.filter((cid) => !given.has(cid));
  if (missing.length >= FEW) throw new Error(`it lacks ${missing.length} of the CIDs`);
}
