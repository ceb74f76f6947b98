/**
 * The demo's sample: well-known compounds with rounded textbook values, written in the forms that PubChem's depositors
 * use. It shows how the pipeline works, and is no source of data.
 */
export interface SampleCompound {
  name: string;
  cid: number;
  smiles: string;
  cas?: string;
  synonyms?: string[];
  /** Its entries give no CID, as some of PubChem's do not. */
  unlinked?: boolean;
  /** Free text, which carries its own label. */
  texts?: string[];
  /** Texts whose label is the datum's Name. */
  named?: string[];
  /** Rows of a side table: type, value, temperature, remarks. */
  rows?: string[];
}

export const COMPOUNDS: SampleCompound[] = [
  {
    name: 'Acetic acid',
    cid: 176,
    smiles: 'CC(=O)O',
    synonyms: ['ethanoic acid', 'EINECS 200-580-7'],
    cas: '64-19-7',
    texts: ['pKa 4.76 (25 °C)'],
    named: ['4.75'],
    rows: ['pKa1|4.756|25|', 'pKa1|4.78|0|', 'pKa1|4.79|50|'],
  },
  {
    name: 'Formic acid',
    cid: 284,
    smiles: 'OC=O',
    synonyms: ['methanoic acid'],
    cas: '64-18-6',
    texts: ['Ka = 1.8X10-4 at 25 °C'],
    rows: ['pKa1|3.75|25|'],
  },
  {
    name: 'Benzoic acid',
    cid: 243,
    smiles: 'OC(=O)c1ccccc1',
    cas: '65-85-0',
    texts: ['pKa: 4.20'],
    named: ['4.2 (at 25 °C)'],
    rows: ['pKa1|4.205|25|', 'pK1(D2O)|4.70|25|'],
  },
  {
    name: 'Citric acid',
    cid: 311,
    smiles: 'OC(=O)CC(O)(CC(=O)O)C(=O)O',
    cas: '77-92-9',
    texts: ['pKa values are 3.13, 4.76, and 6.40'],
    rows: ['pKa1|3.13|25|', 'pKa2|4.76|25|', 'pKa3|6.40|25|'],
  },
  {
    name: 'Phosphoric acid',
    cid: 1004,
    smiles: 'OP(=O)(O)O',
    synonyms: ['orthophosphoric acid'],
    cas: '7664-38-2',
    texts: ['pKa1 = 2.15; pKa2 = 7.20; pKa3 = 12.35 (all at 25 °C)'],
  },
  {
    name: 'Oxalic acid',
    cid: 971,
    smiles: 'OC(=O)C(=O)O',
    texts: ['pK1 1.25, pK2 4.27'],
    rows: ['pKa1|1.27|25|', 'pKa2|4.27|25|'],
  },
  { name: 'Succinic acid', cid: 1110, smiles: 'OC(=O)CCC(=O)O', texts: ['K1 = 6.2X10-5; K2 = 2.3X10-6'] },
  { name: 'Lactic acid', cid: 612, smiles: 'CC(O)C(=O)O', named: ['3.86'], rows: ['pKa1|3.86|25|'] },
  {
    name: 'Salicylic acid',
    cid: 338,
    smiles: 'OC(=O)c1ccccc1O',
    cas: '69-72-7',
    texts: ['pKa1 = 2.97 (carboxylic acid); pKa2 = 13.6 (phenol)'],
    named: ['3.0'],
  },
  {
    name: 'Aspirin',
    cid: 2244,
    smiles: 'CC(=O)Oc1ccccc1C(=O)O',
    synonyms: ['acetylsalicylic acid'],
    cas: '50-78-2',
    texts: ['pKa 3.49 (25 °C)'],
    named: ['3.5'],
  },
  {
    name: 'Ibuprofen',
    cid: 3672,
    smiles: 'CC(C)Cc1ccc(cc1)C(C)C(=O)O',
    synonyms: ['Brufen', 'Advil'],
    cas: '15687-27-1',
    texts: ['pKa = 4.4', 'pKa = 5.2 in 60% ethanol'],
    named: ['4.45'],
  },
  {
    name: 'Paracetamol',
    cid: 1983,
    smiles: 'CC(=O)Nc1ccc(O)cc1',
    synonyms: ['acetaminophen'],
    cas: '103-90-2',
    named: ['9.5'],
  },
  {
    name: 'Ascorbic acid',
    cid: 54670067,
    smiles: 'OC[C@H](O)[C@H]1OC(=O)C(O)=C1O',
    synonyms: ['vitamin C'],
    texts: ['pK1 4.17; pK2 11.6'],
  },
  {
    name: 'Phenol',
    cid: 996,
    smiles: 'Oc1ccccc1',
    cas: '108-95-2',
    texts: ['pKa 9.99 @ 25 deg C'],
    rows: ['pKa1|9.98|25|', 'pKa1|9.8|25|I=0.1'],
  },
  {
    name: '4-Nitrophenol',
    cid: 980,
    smiles: 'Oc1ccc(cc1)[N+](=O)[O-]',
    texts: ['pKa 7.15 ± 0.02'],
    rows: ['pKa1|7.15|25|'],
  },
  { name: 'Trifluoroacetic acid', cid: 6422, smiles: 'OC(=O)C(F)(F)F', texts: ['pKa about 0.3'] },
  { name: 'Chloroacetic acid', cid: 300, smiles: 'OC(=O)CCl', rows: ['pKa1|2.87|25|'] },
  { name: 'Methanesulfonic acid', cid: 6395, smiles: 'CS(=O)(=O)O', texts: ['pKa = −1.9'] },
  { name: 'Hydrogen cyanide', cid: 768, smiles: 'C#N', texts: ['Ka = 6.2E-10'] },
  { name: 'Boric acid', cid: 7628, smiles: 'OB(O)O', texts: ['Weak acid; pK (25 °C) 9.24'] },
  {
    name: 'Ammonia',
    cid: 222,
    smiles: 'N',
    cas: '7664-41-7',
    texts: ['pKb = 4.75 at 25 °C'],
    rows: ['pKaH1|9.25|25|'],
  },
  { name: 'Methylamine', cid: 6329, smiles: 'CN', texts: ['Kb = 4.4X10-4'], rows: ['pKaH1|10.66|25|'] },
  { name: 'Triethylamine', cid: 8471, smiles: 'CCN(CC)CC', named: ['10.75'], rows: ['pKaH1|10.7|25|'] },
  {
    name: 'Pyridine',
    cid: 1049,
    smiles: 'c1ccncc1',
    cas: '110-86-1',
    texts: ['pKa 5.23 (conjugate acid)'],
    rows: ['pKaH1|5.23|25|', 'pKaH1|5.2|Room|'],
  },
  { name: 'Aniline', cid: 6115, smiles: 'Nc1ccccc1', texts: ['pKb 9.4'], rows: ['pKaH1|4.60|25|'] },
  { name: 'Imidazole', cid: 795, smiles: 'c1c[nH]cn1', named: ['6.95'], rows: ['pKaH1|6.99|25|'] },
  {
    name: 'Tromethamine',
    cid: 6503,
    smiles: 'NC(CO)(CO)CO',
    synonyms: ['Tris'],
    rows: ['pKaH1|8.68|5|', 'pKaH1|8.07|25|', 'pKaH1|7.68|40|'],
  },
  { name: 'Piperidine', cid: 8082, smiles: 'C1CCNCC1', rows: ['pKaH1|11.12|25|'] },
  { name: 'Morpholine', cid: 8083, smiles: 'C1COCCN1', texts: ['pKa 8.4-8.5'] },
  {
    name: 'Lidocaine',
    cid: 3676,
    smiles: 'CCN(CC)CC(=O)Nc1c(C)cccc1C',
    synonyms: ['lignocaine'],
    cas: '137-58-6',
    texts: ['pKa = 7.9 (tertiary amine)'],
    named: ['7.9'],
  },
  { name: 'Nicotine', cid: 89594, smiles: 'CN1CCC[C@H]1c1cccnc1', texts: ['pK1 3.1; pK2 8.0'] },
  {
    name: 'Caffeine',
    cid: 2519,
    smiles: 'Cn1cnc2c1c(=O)n(C)c(=O)n2C',
    cas: '58-08-2',
    texts: ['pKa = 0.6 (conjugate acid)'],
  },
  {
    name: 'Glycine',
    cid: 750,
    smiles: 'NCC(=O)O',
    synonyms: ['aminoacetic acid'],
    cas: '56-40-6',
    texts: ['pK1 = 2.34 (carboxylic acid); pK2 = 9.60 (amine)'],
    rows: ['pKaH1|2.35|25|', 'pKa1|9.78|25|'],
  },
  { name: 'Alanine', cid: 5950, smiles: 'C[C@H](N)C(=O)O', texts: ['pKa = 2.34; pKb = 9.69'] },
  { name: 'Ethanol', cid: 702, smiles: 'CCO', cas: '64-17-5', texts: ['pKa 15.9', '0.79 g/cu cm at 20 °C'] },
  { name: 'Urea', cid: 1176, smiles: 'NC(N)=O', texts: ['0.1'] },
  {
    name: 'Lidocaine hydrochloride',
    cid: 6314,
    smiles: 'CCN(CC)CC(=O)Nc1c(C)cccc1C.Cl',
    cas: '73-78-9',
    texts: ['pKa 7.86'],
  },
  {
    name: 'Atropine',
    cid: 174174,
    smiles: 'CN1[C@@H]2CC[C@H]1CC(C2)OC(=O)C(CO)c1ccccc1',
    unlinked: true,
    texts: ['pKa = 9.8'],
  },
];

/** The demo's list: it also has a salt, a compound with no pKa, a wrong check digit and a name that nobody knows. */
export const LIST = [
  'aspirin',
  '64-19-7',
  '77-92-9',
  'lidocaine',
  '750',
  '108-95-2',
  'sodium benzoate',
  'benzene',
  '50-78-3',
  'unobtainium',
];

export const WITHOUT_VALUES: SampleCompound[] = [
  { name: 'Benzene', cid: 241, smiles: 'c1ccccc1', cas: '71-43-2' },
  { name: 'Sodium benzoate', cid: 517055, smiles: '[Na+].[O-]C(=O)c1ccccc1', cas: '532-32-1' },
];
