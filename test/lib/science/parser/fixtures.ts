import { fromPage, fromTable } from '../../../../lib/science/index.ts';

export const datum = (text, more = {}) => ({ Value: { StringWithMarkup: [{ String: text }] }, ...more });

export const entry = (data, more = {}) => ({
  SourceName: 'Example Bank',
  SourceID: '71',
  Name: 'Examplol',
  ANID: 5,
  LinkedRecords: { CID: [101] },
  Data: data.map((item) => (typeof item === 'string' ? datum(item) : item)),
  ...more,
});

export const pointerEntry = (sid, more = {}) =>
  entry([{ Value: { ExternalTableName: 'iupacpka' } }], {
    SourceName: 'IUPAC Digitized pKa Dataset',
    SourceID: `iu_${sid}`,
    ANID: sid,
    ...more,
  });

export const pointersTo = (...sids) => fromPage(sids.map((sid) => pointerEntry(sid))).pointers;

export const record = ({
  sid = '900',
  type = 'pK1',
  value = '4.5',
  temperature = '25',
  pressure = '',
  solvent = '',
  remarks = '',
  method = '',
  citation = 'A1',
} = {}) => ({
  gid: '',
  cid: '101',
  sid,
  pKa_Type: type,
  pKa: value,
  'Temperature_[°C]': temperature,
  Pressure: pressure,
  Solvent: solvent,
  remarks,
  Method: method,
  Citation: citation,
  pKa_Type_Description: 'A description',
});

export const tableOf = (...cells) => fromTable(cells.map(record), pointersTo(900));
