import { formulaOf } from '../../lib/science/chemistry/formula.ts';
import { graphOf } from '../../lib/science/chemistry/graph.ts';
import { loadRDKit, type Mol, type RDKit } from '../../lib/science/chemistry/rdkit.ts';
import { COMPOUNDS, type SampleCompound, WITHOUT_VALUES } from './compounds.ts';
import type { CompoundRecord, Content } from './pubchem.ts';

const PROPERTIES = ['Physical Description', 'Melting Point', 'Solubility', 'LogP', 'Boiling Point'];

/** The sample as PubChem would hold it, under depositors' names that say what it is. */
export async function sampleContent(): Promise<Content> {
  const rdkit = await loadRDKit();
  const all = [...COMPOUNDS, ...WITHOUT_VALUES];
  const records = new Map(all.map((compound) => [compound.cid, recordOf(compound, rdkit)]));
  const names = [...records].flatMap(([cid, { synonyms, properties }]) =>
    [...synonyms, String(properties.InChIKey)].map((key): [string, number[]] => [key.toLowerCase(), [cid]]),
  );
  return {
    entries: COMPOUNDS.flatMap(entriesOf),
    pageSize: 15,
    table: COMPOUNDS.flatMap(({ cid, rows = [] }, at) =>
      rows.map((row) => [cid, at + 1, ...row.split('|'), '', '', 'Titration', 'A textbook']),
    ),
    cids: new Map(names),
    compound: (cid) => records.get(cid),
    index(cid) {
      const hasValues = COMPOUNDS.some((compound) => compound.cid === cid);
      const properties = [...PROPERTIES.slice(0, 2 + (cid % 4)), ...(hasValues ? ['Dissociation Constants'] : [])];
      return { title: all.find((compound) => compound.cid === cid)?.name ?? 'Sample', properties };
    },
  };
}

function recordOf({ name, cas, smiles, synonyms = [] }: SampleCompound, rdkit: RDKit): CompoundRecord {
  using molecule = rdkit.get_mol(smiles) as Mol;
  const properties = {
    Title: name,
    SMILES: smiles,
    InChIKey: rdkit.get_inchikey_for_inchi(molecule.get_inchi()),
    MolecularFormula: formulaOf(graphOf(molecule)),
    MolecularWeight: JSON.parse(molecule.get_descriptors()).amw.toFixed(2),
  };
  return { properties, synonyms: [name, ...(cas ? [cas] : []), ...synonyms] };
}

function entriesOf({ name, cid, unlinked, texts = [], named = [], rows = [] }: SampleCompound, at: number): object[] {
  const text = (value: string): object => ({ Value: { StringWithMarkup: [{ String: value }] } });
  const depositors: [string, string, object[]][] = [
    ['Sample: free text', `${at + 1}`, texts.map(text)],
    ['Sample: named values', `S${at + 1}`, named.map((value) => ({ Name: 'pKa', ...text(value) }))],
    ['Sample: side table', `iu_${at + 1}`, rows.length > 0 ? [{ Value: { ExternalTableName: 'iupacpka' } }] : []],
  ];
  return depositors.flatMap(([SourceName, SourceID, Data], kind) =>
    Data.length > 0
      ? [
          {
            SourceName,
            SourceID,
            Name: name,
            ANID: 10 * (at + 1) + kind,
            Data,
            LinkedRecords: unlinked ? {} : { CID: [cid] },
          },
        ]
      : [],
  );
}
