import { describe, expect, test } from 'vitest';
import { parseValue } from '../../../../../lib/science/index.ts';
import { reads } from '../forms.ts';

const column = (text, key) => parseValue(text).values.map((value) => value[key]);

describe('a temperature is read in any unit, before or after its value', () => {
  reads(`
    pKa = 10.4 at 40 °C (tertiary amine) ⇒ pKa 10.4 @40
    pKa = 6.21@20°C ⇒ pKa 6.21 @20
    pKa = 6.21at 20C ⇒ pKa 6.21 @20
    pKa = 6.21 at20 deg C ⇒ pKa 6.21 @20
    pKa = 6.21 AT 20 DEG. C. ⇒ pKa 6.21 @20
    pKa = 6.21 at 20 degrees Celsius ⇒ pKa 6.21 @20
    pKa = 6.21 at 20 oC ⇒ pKa 6.21 @20
    pKa = 6.21 at 20 ?C ⇒ pKa 6.21 @20
    pKa = 6.21 at 20 ℃ ⇒ pKa 6.21 @20
    pKa = 6.21 (20°) ⇒ pKa 6.21 @20
    pKa = 6.21 at 20 ⇒ pKa 6.21 @20
    pKa = 6.21 at 20 °C/68 °F ⇒ pKa 6.21 @20
    pKa = 6.21 at 77 °F ⇒ pKa 6.21 @25
    pKa = 6.21 at 298.15 K ⇒ pKa 6.21 @25
    pKa = 6.21 (T = 298 K) ⇒ pKa 6.21 @24.85
    pKa = 6.21 (temp 20) ⇒ pKa 6.21 @20
    pKa = 6.21 at a temperature of 20 °C ⇒ pKa 6.21 @20
    pKa = 6.21 at -5 °C ⇒ pKa 6.21 @-5
    pKa = 6.21 at about 20 °C ⇒ pKa 6.21 @20
    pKa = 6.21 at 20 +/- 1 °C ⇒ pKa 6.21 @20
    pKa = 6.21 at 20-25 °C ⇒ pKa 6.21 @22.5
    pKa = 6.21 at room temperature ⇒ pKa 6.21
    pKa at room temperature: 6.21 ⇒ pKa 6.21
    pKa = 6.21, 20 °C ⇒ pKa 6.21 @20
    pKa = 6.21; 20 °C ⇒ pKa 6.21 @20
    pKa = 6.21/20 °C ⇒ pKa 6.21 @20
    pKa = 6.21 - 20 °C ⇒ pKa 6.21 @20
    pKa = 6.21 to 20 °C ⇒ pKa 6.21 @20
    pKa = 6.21 a 20 °C ⇒ pKa 6.21 @20
    pKa = 6.21. Measured at 20 °C. ⇒ pKa 6.21 @20 
    pKa (20 °C) 6.21 ⇒ pKa 6.21 @20
    pKa, 20 °C: 6.21 ⇒ pKa 6.21 @20
    pKa 20 °C = 6.21 ⇒ pKa 6.21 @20
    pKa at 20: 6.21 ⇒ pKa 6.21 @20
    pKa (water, 20 °C) = 6.21 ⇒ pKa 6.21 @20
    At 20 °C, the pKa is 6.21 ⇒ pKa 6.21 @20
    At 20° K = 3.1X10-5 ⇒ K 0.000031 @20
  `);
});

describe('a condition reaches the values that it was written for, and no others', () => {
  reads(`
    pKa1 = 2.2; pKa2 = 6.21 at 20 °C ⇒ pKa1 2.2 @20 | pKa2 6.21 @20
    pKa1 = 2.2 at 20 °C; pKa2 = 6.21 ⇒ pKa1 2.2 @20 | pKa2 6.21
    pKa1 = 2.2 (acid); pKa2 = 6.21 (amine), both at 20 °C ⇒ pKa1 2.2 @20 | pKa2 6.21 @20
    pKa = 6.1; pKa = 6.21 (both at 20 °C) ⇒ pKa 6.1 @20 | pKa 6.21 @20
    pKa = 6.1; pKa = 6.21 at 20 °C ⇒ pKa 6.1 | pKa 6.21 @20
    pKa = 6.1; also reported as 6.21 at 20 °C ⇒ pKa 6.1 | pKa 6.21 @20
    pKa (20 °C): 2.2, 6.21, 11.0 ⇒ pKa 2.2 @20 | pKa 6.21 @20 | pKa 11 @20
    At 20 °C: pKa1 = 2.2; pKa2 = 6.21 ⇒ pKa1 2.2 @20 | pKa2 6.21 @20
    pKa at 20 °C: pK1 2.2; pK2 6.21 ⇒ pK1 2.2 @20 | pK2 6.21 @20
    pKa = 6.4 (10 °C), 6.3 (20 °C), 6.21 (30 °C) ⇒ pKa 6.4 @10 | pKa 6.3 @20 | pKa 6.21 @30
    pKa = 6.4 at 10 °C and 6.21 at 30 °C ⇒ pKa 6.4 @10 | pKa 6.21 @30
    pKa = 6.4 at 10 °C 6.21 at 30 °C ⇒ pKa 6.4 @10 | pKa 6.21 @30
    pKa = 6.4 at 10, 6.21 at 30 °C ⇒ pKa 6.4 @10 | pKa 6.21 @30
    pKa = 6.4 and 6.21 at 10 and 30 °C, respectively ⇒ pKa 6.4 @10 | pKa 6.21 @30
    pKa at 10, 20 and 30 °C: 6.4, 6.3 and 6.21 ⇒ pKa 6.4 @10 | pKa 6.3 @20 | pKa 6.21 @30
    pKa at 10 °C = 6.4; at 30 °C = 6.21 ⇒ pKa 6.4 @10 | pKa 6.21 @30
    pKa at 10 °C, 6.4; at 30 °C, 6.21 ⇒ pKa 6.4 @10 | pKa 6.21 @30
    pKa = 6.4 at 10 °C (6.21 at 30 °C) ⇒ pKa 6.4 @10 | pKa 6.21 @30
    pKa = 2.2, 6.4 at 10 °C; 2.1, 6.21 at 30 °C ⇒ pKa 2.2 @10 | pKa 6.4 @10 | pKa 2.1 @30 | pKa 6.21 @30
    pKa1 = 2.2 at 10 °C, 2.1 at 30 °C; pKa2 = 6.4 at 10 °C ⇒ pKa1 2.2 @10 | pKa1 2.1 @30 | pKa2 6.4 @10
    pKa = 6.21; 7.4 in 50% ethanol ⇒ pKa 6.21 | pKa 7.4 nonaqueous
    pKa = 6.21; pKa = 9.4 in DMSO ⇒ pKa 6.21 | pKa 9.4 nonaqueous
    pKa = 6.21 (7.4 in methanol) ⇒ pKa 6.21 | pKa 7.4 nonaqueous
    pKa = 6.21 (water), 7.4 (methanol) ⇒ pKa 6.21 | pKa 7.4 nonaqueous
    pKa in water 6.21, in methanol 7.4 ⇒ pKa 6.21 | pKa 7.4 nonaqueous
    pKa = 6.21; in methanol, pKa = 7.4 ⇒ pKa 6.21 | pKa 7.4 nonaqueous
    pKa = 6.21 and 7.4 in water and methanol, respectively ⇒ pKa 6.21 | pKa 7.4 nonaqueous
    pKa (66% DMF): 2.2, 6.21 ⇒ pKa 2.2 nonaqueous | pKa 6.21 nonaqueous
    pKa 2.2, 6.21 (66% DMF) ⇒ pKa 2.2 nonaqueous | pKa 6.21 nonaqueous
    pKa (66% DMF) 7.4; pKa (water) 6.21 ⇒ pKa 7.4 nonaqueous | pKa 6.21
    pKa in 66% DMF: 2.2, 7.4; in water: 1.9, 6.21 ⇒ pKa 2.2 nonaqueous | pKa 7.4 nonaqueous | pKa 1.9 | pKa 6.21
    pKa1 2.2; pKa2 6.21 (in 50% dioxane) ⇒ pKa1 2.2 nonaqueous | pKa2 6.21 nonaqueous
    pKa1 = 2.2; pKa2 = 6.21 /Estimated/ ⇒ pKa1 2.2 estimated | pKa2 6.21 estimated
    pKa1 = 2.2; pKa2 = 6.21 (est) ⇒ pKa1 2.2 estimated | pKa2 6.21 estimated
    pKa1 = 2.2 (est); pKa2 = 6.21 ⇒ pKa1 2.2 estimated | pKa2 6.21
    pKa = 6.21 (measured); 6.4 (calculated) ⇒ pKa 6.21 | pKa 6.4 estimated
    pKa = 6.21 (calc. 6.4) ⇒ pKa 6.21 | pKa 6.4 estimated
    Estimated pKa values of 2.2, 6.21 and 11 ⇒ pKa 2.2 estimated | pKa 6.21 estimated | pKa 11 estimated
    The pKa was estimated to be 6.21 ⇒ pKa 6.21 estimated
    pKa = 6.21 /Estimated by SPARC/ ⇒ pKa 6.21 estimated
    pKa = 6.21/Estimated/ ⇒ pKa 6.21 estimated
    pKa = 6.21 at 20 °C/Estimated/ ⇒ pKa 6.21 @20 estimated
    pKa = 6.21 / Estimated / ⇒ pKa 6.21 estimated
    pKa = 6.21 /Estimated ⇒ pKa 6.21 estimated
    pKa = 6.21 /Estmated/ ⇒ pKa 6.21 estimated
    pKa = 6.21 (SRC, estimated from structure) ⇒ pKa 6.21 estimated
    pKa = 6.21, determined by a structure estimation method ⇒ pKa 6.21 estimated
    pKa = 6.21; soluble in ether /Estimated/ ⇒ pKa 6.21 estimated
  `);
});

describe('any solvent but plain water is nonaqueous', () => {
  reads(`
    pKa = 6.21 in aq soln ⇒ pKa 6.21
    pKa = 6.21 (H20) ⇒ pKa 6.21
    pKa = 6.21 in 0.1 M KCl ⇒ pKa 6.21
    pKa = 6.21 in 0.9% saline ⇒ pKa 6.21
    pKa = 6.21 in phosphate buffer ⇒ pKa 6.21
    pKa = 6.21 (1% aqueous solution) ⇒ pKa 6.21
    pKa = 14.2 (alcohol) ⇒ pKa 14.2
    pKa = 5.1 (pyridine nitrogen) ⇒ pKa 5.1
    The pKa of methanol is 15.4 ⇒ pKa 15.4
    Ethylene glycol has a pKa of 15.2 ⇒ pKa 15.2
    pKa = 15.4 /Methanol/ ⇒ pKa 15.4
    pKa = 14.1 /2-(Diethylamino)ethanol/ ⇒ pKa 14.1
    pKa = 6.21 in alcohol ⇒ pKa 6.21 nonaqueous
    pKa (50% alc) 6.21 ⇒ pKa 6.21 nonaqueous
    pKa (aq. alcohol) 6.21 ⇒ pKa 6.21 nonaqueous
    pKa (2:1 DMF-water) 6.21 ⇒ pKa 6.21 nonaqueous
    pKa (methanol:water, 1:1): 6.21 ⇒ pKa 6.21 nonaqueous
    pKa (Diox-H2O) = 6.21 ⇒ pKa 6.21 nonaqueous
    pKa in 80% methyl cellosolve: 6.21 ⇒ pKa 6.21 nonaqueous
    pKa in 40% aq methanol 6.21 ⇒ pKa 6.21 nonaqueous
    pKa = 6.21 (30% v/v acetone) ⇒ pKa 6.21 nonaqueous
    pKa = 6.21 in water containing 2% acetonitrile ⇒ pKa 6.21 nonaqueous
    pKa = 6.21 in a mixture of water and ethanol ⇒ pKa 6.21 nonaqueous
    pKa = 6.21 in 50% ehtanol ⇒ pKa 6.21 nonaqueous
    pKa = 6.21 in 50% carbitol ⇒ pKa 6.21 nonaqueous
    pKa = 6.21 in sulfolane ⇒ pKa 6.21 nonaqueous
    pKa = 6.21 in D2O ⇒ pKa 6.21 nonaqueous
    pKa = -6.2 in 70% H2SO4 ⇒ pKa -6.2 nonaqueous
    pKa = 6.21 /50% ethanol/ ⇒ pKa 6.21 nonaqueous
    pKa = 6.21, 50% ethanol, 20 °C ⇒ pKa 6.21 @20 nonaqueous
  `);
});

test('a solvent is named as written, and water as "water"', () => {
  expect(
    column('pKa = 4.1 in aqueous solution; 4.4 in water/ethanol (1:4); 5.0 (50% aq. Methanol)', 'solvent'),
  ).toEqual(['water', 'water/ethanol (1:4)', '50% aq. Methanol']);
});

test.for([
  ['pKa = 6.21 (I = 0.1)', 0.1],
  ['pKa = 6.21 (25 °C, ionic strength 0.15 M)', 0.15],
  ['pKa = 6.21 at an ionic strength of 50 mM', 0.05],
  ['pKa = 6.21 at 0.1 M ionic strength', 0.1],
  ['pKa (µ = 0.2) 6.21', 0.2],
  ['pKa = 6.21 at zero ionic strength', 0],
  ['pKa = 6.21 (I = 0.1-0.5)', null],
  ['pKa = 6.21 (c = 0.1 mol/L)', null],
])('the ionic strength in "%s" is %s', ([text, strength]) => {
  expect(parseValue(text).values).toMatchObject([{ reported_value: 6.21, ionic_strength: strength, clean: true }]);
});

test('a site belongs to its own value alone', () => {
  expect(column('pK1 = 2.36 (SRC: carboxylic acid)', 'site')).toEqual(['carboxylic acid']);
  expect(column('pKa1 = 2.2; pKa2 = 9.1 /cyclic secondary amine/', 'site')).toEqual([null, 'cyclic secondary amine']);
  expect(column('pKa 2.2 and 9.1 for the carboxyl and amino groups, respectively', 'site')).toEqual([
    'carboxyl',
    'amino',
  ]);
  expect(column('pKa, basic = 2.2; pKa, acidic = 9.1; pKa = 11', 'acid_base')).toEqual(['basic', 'acidic', null]);
});

test('a method is kept as written', () => {
  expect(column('pKa = 6.21 (potentiometric titration); 6.3 (NMR)', 'method')).toEqual([
    'potentiometric titration',
    'NMR',
  ]);
});

test.for([
  ['pKa1 = 2.2; pKa2 = 9.1 /Dihydrochloride/', ['Dihydrochloride', 'Dihydrochloride']],
  ['pKa 9.1; soluble in water; mp 190 °C /Examplamine tartrate/', ['Examplamine tartrate']],
  ['pKa = 9.1 /Examplaprilat/', ['Examplaprilat']],
  ['pKa = 9.1 /Benzyl alcohol/', ['Benzyl alcohol']],
  ['pKa = 9.1 (sodium salt)', ['sodium salt']],
  ['The pKa of the main metabolite is 9.1', ['metabolite']],
  ['pKa = 9.1 /free base/', [null]],
  ['pKa = 9.1 /From table/', [null]],
  ['pKa = 9.1 /as per source/', [null]],
  ['pKa = 9.1 /oxadiazole moiety/', [null]],
  ['pKa = 9.1; forms salts with acids', [null]],
])('the form in "%s" is %j', ([text, forms]) => {
  expect(column(text, 'form')).toEqual(forms);
});
