import { describe, expect, test } from 'vitest';
import { parseValue } from '../../../../../lib/science/index.ts';
import { reads } from '../forms.ts';

describe('a label is read in any spelling', () => {
  reads(`
    pKa3 = -2.03 ⇒ pKa3 -2.03
    PKA: 6.21 ⇒ pKa 6.21
    Pka=6.21 ⇒ pKa 6.21
    pKa6.21 ⇒ pKa 6.21
    p Ka = 6.21 ⇒ pKa 6.21
    pK a = 6.21 ⇒ pKa 6.21
    pK a1 = 2.2; pK a2 = 6.21 ⇒ pKa1 2.2 | pKa2 6.21
    pK(a) = 6.21 ⇒ pKa 6.21
    pK(a1) 2.2, pK(a2) 6.21 ⇒ pKa1 2.2 | pKa2 6.21
    pK_a = 6.21 ⇒ pKa 6.21
    pK<sub>a2</sub> = 6.21 ⇒ pKa2 6.21
    pKₐ₁ = 2.2; pKₐ₂ = 6.21 ⇒ pKa1 2.2 | pKa2 6.21
    pKa' 6.21 ⇒ pKa 6.21
    pK'a = 6.21 ⇒ pKa 6.21
    pKa′1 = 2.2; pKa′2 = 6.21 ⇒ pKa1 2.2 | pKa2 6.21
    pK1' 2.2; pK2' 6.21 ⇒ pK1 2.2 | pK2 6.21
    pKa' = 2.2; pKa'' = 6.21 ⇒ pKa 2.2 | pKa 6.21
    pKa(1) = 2.2; pKa(2) = 6.21 ⇒ pKa1 2.2 | pKa2 6.21
    pKa (1) 2.2, pKa (2) 6.21 ⇒ pKa1 2.2 | pKa2 6.21
    pKa: (1) 2.2; (2) 6.21 ⇒ pKa1 2.2 | pKa2 6.21
    pKa(1) = 2.2; (2) = 6.21 ⇒ pKa1 2.2 | pKa2 6.21
    pKa 1 = 2.2; pKa 2 = 6.21 ⇒ pKa1 2.2 | pKa2 6.21
    pKa 1 2.2, pKa 2 6.21 ⇒ pKa1 2.2 | pKa2 6.21
    pKa 1 -2.2, pKa 2 6.21 ⇒ pKa1 -2.2 | pKa2 6.21
    pKa 2 (25 °C): 6.21 ⇒ pKa2 6.21 @25
    pKa 2 at 25 °C = 6.21 ⇒ pKa2 6.21 @25
    pKa 2 at 25 °C ⇒ pKa 2 @25
    pKa 2 (carboxyl), 9 (amine) ⇒ pKa 2 | pKa 9
    pKa 9 ⇒ pKa 9
    pKa-1 = 2.2; pKa-2 = 6.21 ⇒ pKa1 2.2 | pKa2 6.21
    pKa,1 = 2.2; pKa,2 = 6.21 ⇒ pKa1 2.2 | pKa2 6.21
    pKa1:4; pKa2:9 ⇒ pKa1 4 | pKa2 9
    pKal = 2.2; pKa2 = 6.21 ⇒ pKa1 2.2 | pKa2 6.21
    pKaI = 2.2; pKa II = 6.21 ⇒ pKa1 2.2 | pKa2 6.21
    pK1a = 2.2; pK2a = 6.21 ⇒ pKa1 2.2 | pKa2 6.21
    pKa1,2 = 2.2, 6.21 ⇒ pKa 2.2 | pKa 6.21
    pKa25 = 6.21 ⇒ pKa 6.21 @25
    pKas = 2.2, 6.21 ⇒ pKa 2.2 | pKa 6.21
    pKa's: 2.2 and 6.21 ⇒ pKa 2.2 | pKa 6.21
    pKa(s) = 2.2, 6.21 ⇒ pKa 2.2 | pKa 6.21
    pKa-value: 6.21 ⇒ pKa 6.21
    pKa. 6.21 ⇒ pKa 6.21
    pKa, 6.21 ⇒ pKa 6.21
    pKa; 6.21 ⇒ pKa 6.21
    pKa == 6.21 ⇒ pKa 6.21
    pKa (6.21) ⇒ pKa 6.21
    "pKa = 6.21" ⇒ pKa 6.21
    pKaH = 6.21 ⇒ pKa 6.21
    pKBH+ = 6.21 ⇒ pKa 6.21
    pK(BH+) = -1.2 ⇒ pKa -1.2
    pK (BH+, the protonated form) 1.3 ⇒ pKa 1.3
    pK(HA) = 6.21 ⇒ pKa 6.21
    pK(COOH) = 2.2; pK(NH3+) = 9.3 ⇒ pK 2.2 | pK 9.3
    pKb1 = 4.1; pKb2 = 9.3 ⇒ pKb1 4.1 | pKb2 9.3
    -log Ka = 6.21 ⇒ pKa 6.21
    Ka1 = 6.1X10-3; Ka2 = 2.2X10-7 ⇒ Ka1 0.0061 | Ka2 2.2e-7
    Kb (25 °C) 4.1X10-6 ⇒ Kb 0.0000041 @25
    K 4.1X10-5 ⇒ K 0.000041
    k1 at 18°: 4.1X10-3; k2 = 3X10-8 ⇒ K1 0.0041 @18 | K2 3e-8
    first pKa 2.2, second pKa 6.21 ⇒ pKa1 2.2 | pKa2 6.21
  `);
});

describe('a label in words is a K or a pK by the size of its number', () => {
  reads(`
    Dissociation constant: 3.1X10-5 at 25 °C ⇒ K 0.000031 @25
    Dissociation constant = 6.21 ⇒ pK 6.21
    Acid dissociation constant 6.21 ⇒ pKa 6.21
    ACID IONIZATION CONSTANT: 3.1X10-5 ⇒ Ka 0.000031
    Basic dissociation constant at 20 °C: 3.1X10-9 ⇒ Kb 3.1e-9 @20
    First dissociation constant 3.1X10-3; second dissociation constant 4X10-7 ⇒ K1 0.0031 | K2 4e-7
    Dissociation constant (pKa): 6.21 ⇒ pKa 6.21
    Dissociation constant, pKa, is 6.21 ⇒ pKa 6.21
    Dissociation constant (Ka) at 25 °C = 3.1X10-5 ⇒ Ka 0.000031 @25
    Dissociation constant (Kd): 3.1X10-5 ⇒ K 0.000031
    Dissociation constants at 25 °C: K1 = 3.1X10-3, K2 = 4X10-7 ⇒ K1 0.0031 @25 | K2 4e-7 @25
    Dissociation constant (pKa = 6.21) ⇒ pKa 6.21
    Acidity (pKa): 6.21 ⇒ pKa 6.21
  `);
});

describe('a label may follow its number', () => {
  reads(`
    6.21 (pKa) ⇒ pKa 6.21
    6.21 pKa ⇒ pKa 6.21
    6.21 = pKa at 20 °C ⇒ pKa 6.21 @20
    6.21 at 25 °C (pKa) ⇒ pKa 6.21 @25
    6.21 /pKa/ ⇒ pKa 6.21
    2.2 (pKa1), 6.21 (pKa2) ⇒ pKa1 2.2 | pKa2 6.21
    2.2 (pK1); 6.21 (pK2); 11 (pK3) at 25 °C ⇒ pK1 2.2 @25 | pK2 6.21 @25 | pK3 11 @25
    Dissociation constants: 2.2 (pKa1) and 6.21 (pKa2) ⇒ pKa1 2.2 | pKa2 6.21
    pKa values: 2.2 (pKa1), 6.21 (pKa2) ⇒ pKa1 2.2 | pKa2 6.21
    3.1X10-5 (Ka, 25 °C) ⇒ Ka 0.000031 @25
    3.1X10-5 (pK = 4.51) ⇒ pK 4.51
  `);
});

describe('several labels take their numbers in order', () => {
  reads(`
    pKa1 and pKa2 are 2.2 and 6.21, respectively ⇒ pKa1 2.2 | pKa2 6.21
    pK1, pK2, and pK3 at 20 °C = 2.2, 6.21, and 11.4 ⇒ pK1 2.2 @20 | pK2 6.21 @20 | pK3 11.4 @20
    pKa1/pKa2 = 2.2/6.21 ⇒ pKa1 2.2 | pKa2 6.21
    pKa and pKb: 9.1 and 4.9 ⇒ pKa 9.1 | pKb 4.9
    The first and second dissociation constants are 3.1X10-3 and 4X10-7 ⇒ K1 0.0031 | K2 4e-7
    pKa1 = 2.2 pKa2 = 6.21 ⇒ pKa1 2.2 | pKa2 6.21
    pKa1=2.2;pKa2=6.21,pKa3=11 ⇒ pKa1 2.2 | pKa2 6.21 | pKa3 11
    pKa1 = 2.2: pKa2 = 6.21 ⇒ pKa1 2.2 | pKa2 6.21
    pKa1 = 2.2. pKa2 = 6.21. ⇒ pKa1 2.2 | pKa2 6.21
    pKa1 = not determined; pKa2 = 6.21 ⇒ pKa2 6.21
    pKa1 = strong acid, pKa2 = 6.21 ⇒ pKa2 6.21
    pKa = 2.2 (step 1); 6.21 (step 2) ⇒ pKa1 2.2 | pKa2 6.21
    pKa: step 1 = 2.2; step 2 = 6.21 ⇒ pKa1 2.2 | pKa2 6.21
  `);
});

describe("the datum's Name labels a number that has no label of its own", () => {
  reads(
    `
    6.21 ⇒ pKa 6.21
    6 ⇒ pKa 6
    -0.4 ⇒ pKa -0.4
    - 0.4 ⇒ pKa -0.4
    6.21 (at 25 Â°C) ⇒ pKa 6.21 @25
    6.21(at 25℃) ⇒ pKa 6.21 @25
    6.21 (25ºC, water) ⇒ pKa 6.21 @25
    2.57,15.42 ⇒ pKa 2.57 | pKa 15.42
    2.2 6.21 ⇒ pKa 2.2 | pKa 6.21
    2.2/6.21 ⇒ pKa 2.2 | pKa 6.21
    2.2; 6.21; 11 ⇒ pKa 2.2 | pKa 6.21 | pKa 11
    6.21±0.40(Predicted) ⇒ pKa 6.21 ±0.4 estimated
    Strongest acidic: 12.2, strongest basic: -1.3 ⇒ pKa 12.2 | pKa -1.3
    12.2 (acid) and 3 (base) ⇒ pKa 12.2 | pKa 3
    Weak base. 6.21 ⇒ pKa 6.21
    Approximately 6 ⇒ pKa ~6
    Between 6 and 7 ⇒ pKa 6..7
    pKb 4.4 ⇒ pKb 4.4
    pK1 2.2, pK2 6.21 ⇒ pK1 2.2 | pK2 6.21
    2.2 (pKa1), 6.21 (pKa2) ⇒ pKa1 2.2 | pKa2 6.21
    2.2 for the carboxyl and 9.1 for the side arm ⇒ pKa 2.2 | pKa 9.1
    2.2 (pyrazolone), 9 (azetidine) ⇒ pKa 2.2 | pKa 9
    6.21 [L1234] ⇒ pKa 6.21
    6.21 (Smith et al., 1987) ⇒ pKa 6.21
    6.21 at pH 7.4 ⇒ pKa 6.21
    6.21 in 40% methanol ⇒ pKa 6.21 nonaqueous
    Has 2 ionizable groups ⇒
    No ionisation between pH 2 and 12 ⇒
    Does not dissociate from 2 to 12 ⇒
    120 °C ⇒
    0.5 mg/mL ⇒
    logP 2.3 ⇒
  `,
    'pKa',
  );
});

test('the label is kept as written, and a Name stands in for it', () => {
  const labels = (text, name) => parseValue(text, { name }).values.map((value) => value.pka_label);
  expect(labels("PK2 = 3.1; pKa 1: 2.2, 7.7; pKa3' 9.1")).toEqual(['PK2', 'pKa 1', 'pKa 1', "pKa3'"]);
  expect(labels('Weak acid. pK (25 °C): 3.35')).toEqual(['pK']);
  expect(labels('4.4', 'Acidic pKa')).toEqual(['Acidic pKa']);
  expect(labels('pKa1 4.4', 'Acidic pKa')).toEqual(['pKa1']);
});

test.for(['pKa values are 3.25, 4.76, and 6.17', 'Its PKA VALUES ARE 3.25, 4.76, AND 6.17.'])(
  'there is no label in "%s"',
  (text) => {
    expect(parseValue(text).values.map((value) => [value.pka_label, value.pka_value])).toEqual([
      [null, 3.25],
      [null, 4.76],
      [null, 6.17],
    ]);
  },
);

test('a Name says what kind of value it labels', () => {
  expect(parseValue('9.1', { name: 'Basic pKa' }).values).toMatchObject([{ acid_base: 'basic', clean: true }]);
  expect(parseValue('9.1', { name: 'pKa (Strongest Acidic)' }).values).toMatchObject([{ acid_base: 'acidic' }]);
  expect(parseValue('2.2, 9.1', { name: 'Predicted pKa' }).values).toMatchObject([
    { estimated: true },
    { estimated: true },
  ]);
  expect(parseValue('4.5', { name: 'pKb' }).values).toMatchObject([{ pka_value: 9.5 }]);
  expect(parseValue('4.5', { name: 'Melting point' })).toEqual({ values: [], reason: 'no_label' });
  expect(parseValue('pKa 4.5', { name: 'Melting point' }).values).toHaveLength(1);
});

describe('a label is found through a stray mark, a lost space or a slip of one letter', () => {
  reads(`
    p(Ka) = 4.2 ⇒ pKa 4.2
    p-Ka = 4.2 ⇒ pKa 4.2
    pK-a = 4.2 ⇒ pKa 4.2
    K SUB A= 2.5X10-4 ⇒ Ka 0.00025
    pKaof 4.2 ⇒ pKa 4.2
    Weak acidpKa = 4.2 ⇒ pKa 4.2
    pKa = 4.2 at 25 °CpKa = 4.3 at 40 °C ⇒ pKa 4.2 @25 | pKa 4.3 @40
    pKa = 8.06; dpKa/dT = -0.028 ⇒ pKa 8.06
    pKCOOH = 2.2; pKNH2 = 9.2 ⇒ pK 2.2 | pK 9.2
    pKmcs = 6.4 ⇒ pK 6.4 nonaqueous
    pKacalc = 6.4 ⇒ pKa 6.4 estimated
    Ionization const: 1.8X10-4 ⇒ K 0.00018
    Basic ionisation constants 1.8X10-4 and 2X10-6 ⇒ Kb 0.00018 | Kb 0.000002
    Dissociaton constant: 2.2X10-4 ⇒ K 0.00022
    Dissociation constnat: 2.2X10-4 ⇒ K 0.00022
    pKa = 9.5 (calcullated) ⇒ pKa 9.5 estimated
    pKa = 9.5 (estimeted) ⇒ pKa 9.5 estimated
    Association constant: 2.2X10-4 ⇒
  `);
});

describe("a value has its own label's step", () => {
  reads(`
    pKa1 (very strong), pKa2 = 1.9 ⇒ pKa2 1.9
    pKa2 = 9.2; pKa3 = 10.7 (second) ⇒ pKa2 9.2 | pKa3 10.7
  `);
});
