import { COMPOUNDS, type SampleCompound, WITHOUT_VALUES } from './compounds.ts';
import type { Content } from './pubchem.ts';

const PROPERTIES = ['Physical Description', 'Melting Point', 'Solubility', 'LogP', 'Boiling Point'];

/** The sample as PubChem would hold it, under depositors' names that say what it is. */
export function sampleContent(): Content {
  const all = [...COMPOUNDS, ...WITHOUT_VALUES];
  const names = all.flatMap(({ name, cas, cid }) =>
    [name.toLowerCase(), cas].flatMap((key) => (key && cid ? [[key, [cid]] as [string, number[]]] : [])),
  );
  return {
    entries: COMPOUNDS.flatMap(entriesOf),
    pageSize: 15,
    table: COMPOUNDS.flatMap(({ cid, rows = [] }, at) => rows.map((row) => [cid ?? '', at + 1, ...row.split('|')])),
    cids: new Map(names),
    index(cid) {
      const hasValues = COMPOUNDS.some((compound) => compound.cid === cid);
      const properties = [...PROPERTIES.slice(0, 2 + (cid % 4)), ...(hasValues ? ['Dissociation Constants'] : [])];
      return { title: all.find((compound) => compound.cid === cid)?.name ?? 'Sample', properties };
    },
  };
}

function entriesOf({ name, cid, texts = [], named = [], rows = [] }: SampleCompound, at: number): object[] {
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
            LinkedRecords: cid ? { CID: [cid] } : {},
          },
        ]
      : [],
  );
}
