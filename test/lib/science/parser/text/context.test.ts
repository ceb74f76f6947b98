import { describe, expect, test } from 'vitest';
import { fromPage, parseValue } from '../../../../../lib/science/index.ts';
import { entry } from '../fixtures.ts';
import { casesOf, reads } from '../forms.ts';

/** A test for each line `text ⇒ 4.2 | 9.1 flag`: a clean value stands alone, and any other with its flags. */
function judges(table: string, compound?: string): void {
  test.for(casesOf(table))('%s', ([text, expected]) => {
    const { values } = parseValue(text, { compound });
    const shown = values.map(({ reported_value, clean, flags }) =>
      `${reported_value} ${clean ? '' : flags.join(' ') || 'unclean'}`.trim(),
    );
    expect(shown.join(' | ')).toBe(expected);
  });
}

describe('a value stays clean in a sentence that is understood', () => {
  judges(`
    Examplol is a white crystalline solid with a pKa1 of 3.6 and a pKa2 of 10.1. ⇒ 3.6 | 10.1
    Examplol, a loop diuretic (pKa 3.8), is poorly soluble. ⇒ 3.8
    Examplol's pKa is 9.3. ⇒ 9.3
    Examplol pKa 7.7 ⇒ 7.7
    Its pKa is only 13. ⇒ 13
    The pKa of the test item was determined to be 4.4 according to OECD 112. ⇒ 4.4
    The pKa, determined by capillary zone electrophoresis, was 6.3. ⇒ 6.3
    The pKa of 9.2 means that it is protonated in blood. ⇒ 9.2
    The pKa was 6.4 with a Hill slope of 1.2 ⇒ 6.4
    A pKa of 4.3 was reported by Author et al. (1998). ⇒ 4.3
    pKa 4.3 (Author, 1972) ⇒ 4.3
    pKa 4.3 (CRC Handbook) ⇒ 4.3
    pKa: carboxyl 4.3; phenol 9.7 ⇒ 4.3 | 9.7
    pKa 7.1 in phosphate buffer ⇒ 7.1
    pKa 2.4 (oxadiazole moiety) ⇒ 2.4
    The pKa of N,N-diethylexamplamine is 6.6 ⇒ 6.6
    The pKa of 2-(diethylamino)ethanol is 9.8 ⇒ 9.8
    The pKa of examplous acid (HOCl) is 7.4 ⇒ 7.4
    The pKa of 7 was found to be 9.3. ⇒ 9.3
    The pKa of compound 3a is 4.6 ⇒ 4.6
  `);
});

describe('a number that is part of a name or a reference is left out', () => {
  judges(`
    The pKa values are listed in Tables 4.3 and 4.4. ⇒
    pKa values are plotted in Figs 1.1, 1.2 ⇒
    Dissociation constant: see 9.2 ⇒
    pKa values were refined with Fitmaster 3.1. ⇒
    pKa values were calculated with Marvin 5.2 ⇒
    The pKa of polymer 4.2 is given below ⇒
    pKa (Fitmaster 3.1) ⇒
    2.4 pKa determination ⇒
    2.5 Determination of pKa ⇒
    pKa determination: 3 replicates ⇒
    pKa2 - pKa1 = 2.9 ⇒
    pH - pKa = 1.0 ⇒
  `);
});

describe('a word that is not understood takes away `clean`', () => {
  judges(`
    The pKa was 5.8 in lipid micelles. ⇒ 5.8 unknown_words
    In lipid micelles the pKa is 5.8. ⇒ 5.8 unknown_words
    pKa 4.2 at 25 °C; 5.9 in micelles ⇒ 4.2 | 5.9 unknown_words
    pKa 5.8, in plasma ⇒ 5.8 unknown_words
    pKa 2.1 and 5.8 (Guessomatic) ⇒ 2.1 unknown_words | 5.8 unknown_words
    The pKa of the bound ligand is 5.8 ⇒ 5.8 unknown_words
    The interfacial pKa is 5.8 ⇒ 5.8 unknown_words
    The buffer pKa is 7.1 ⇒ 7.1 unknown_words
    For comparison, samplic acid has a pKa of 4.3 ⇒ 4.3 unknown_words
    The pKa gap is 3.3 ⇒ 3.3 unknown_words
    The scatter in the pKa is 0.6 ⇒ 0.6 unknown_words
    The average of the pKa values is 5.8 ⇒ 5.8 unknown_words
    The pKa values agreed within 0.05 ⇒ 0.05 unknown_words
    pKa values are ± 0.05 ⇒ 0.05 unknown_words
    pKa method 2.1 ⇒ 2.1 unknown_words
    The pKa is 1.4 higher than before ⇒ 1.4 unknown_words
    Guessomatic gives a pKa of 5.8 ⇒ 5.8 unknown_words
    Assuming a pKa of 5.8, half is ionised ⇒ 5.8 unknown_words
    The pKa may be 5.8 ⇒ 5.8 unknown_words
    Drugs with a pKa of 8.6 accumulate ⇒ 8.6 unknown_words
    An amine has a pKa of 10.5 ⇒ 10.5 unknown_words
    The enzyme has a pKa of 5.8 ⇒ 5.8 unknown_words
    It is converted to an acid with a pKa of 3.2 ⇒ 3.2 unknown_words
    Unlike phenol, which has a pKa of 10.0, it is strong ⇒ 10 unknown_words
    (2R,3S): pKa 3.2 ⇒ 3.2 unknown_words
    log P and pKa were 2.2 and 8.3 ⇒ 2.2 unknown_words | 8.3 unknown_words
    They have pKa values of 8.1 and 9.3, respectively ⇒ 8.1 unknown_words | 9.3 unknown_words
    pKa = 4.1 at 10 °C and 25 °C ⇒ 4.1 unknown_words
  `);
});

describe('a change is two values, and no range', () => {
  judges(`
    Nitration lowers the pKa from 9.9 to 7.2 ⇒ 9.9 unknown_words | 7.2 unknown_words
    Methylation raises the pKa from 5.2 to 6.0 ⇒ 5.2 unknown_words | 6 unknown_words
    pKa 9.9 → 7.2 ⇒ 9.9 unknown_words | 7.2 unknown_words
  `);
});

describe('a number after a value is no second value if it may mean something else', () => {
  judges(`
    pKa 8.3, 2.2 (log P) ⇒ 8.3
    pKa 6.41 (0.03) ⇒ 6.41
    pKa 6.4 (range 6.2-6.6) ⇒ 6.4
    pKa 6.4, 12.1 kJ mol-1 ⇒ 6.4
    pKa 6.41 0.03 ⇒ 6.41 | 0.03 partly_unread
    pKa 6.4; 0.002-0.02 ⇒ 6.4 | 0.002 partly_unread
    pKa 6.4, 1.0 and 2.0 M NaCl ⇒ 6.4 | 1 partly_unread
    pKa values greater than 12.2 and 13.1 ⇒ 12.2 unclean | 13.1 partly_unread
    pKa 6.4, 0.3 (amine) ⇒ 6.4 | 0.3
  `);
});

describe("an isomer's or a hydrate's value is another form's", () => {
  judges(`
    (S)-form: pK1 2.2, pK2 4.4; meso: pK1 3.1 ⇒ 2.2 other_form | 4.4 other_form | 3.1 other_form
    (E): pKa 4.5; (Z): pKa 3.8 ⇒ 4.5 other_form | 3.8 other_form
    pKa: ortho 2.3, para 3.5 ⇒ 2.3 other_form | 3.5 other_form
    The α-anomer has a pKa of 12.4 ⇒ 12.4 other_form
    pKa 8.8 (anhydrous), 5.9 (monohydrate) ⇒ 8.8 | 5.9 other_form
  `);
});

describe('in a text about several compounds, no value with a name is clean', () => {
  judges(`
    pKa 17 (25 °C); 4.8 CH3COOH ⇒ 17 | 4.8 other_compound
    pKa 2.8 (acetic acid 4.8) ⇒ 2.8 | 4.8 other_compound
    pKa 17, 4.8 CH3COOH ⇒ 17 | 4.8 other_compound
    The pKa values of base A (8.2) and base B (9.1) ⇒ 8.2 other_compound | 9.1 other_compound
    The pKa values of phenol and aniline are 10.0 and 4.6 ⇒ 10 other_compound | 4.6 other_compound
    The pKa values for 1, 2 and 3 were 7.7, 8.1 and 8.5 ⇒ 7.7 other_compound | 8.1 other_compound | 8.5 other_compound
    pKa 7.7 and 8.1 for examplol and samplamine ⇒ 7.7 other_compound | 8.1 other_compound
    Examplol and samplamine have pKa values of 7.7 and 8.1 ⇒ 7.7 other_compound | 8.1 other_compound
    Examplol is metabolised in the liver. Samplamine has a pKa of 8.1 ⇒ 8.1 other_compound
  `);
});

describe("where the entry's compound is known, a value given to another is not clean", () => {
  judges(
    `
    The pKa of examplic acid is 4.1 ⇒ 4.1
    pK1 2.2; pK2 6.9 (examplic acid) ⇒ 2.2 | 6.9
    The pKa of samplic acid is 4.1 ⇒ 4.1 other_compound
    The pKa of 2-chloroexamplic acid is 2.8 ⇒ 2.8 other_compound
    pK1 2.2; pK2 6.9 (samplic acid) ⇒ 2.2 other_compound | 6.9 other_compound
    Examplic acid has a pKa of 4.1, while samplic acid has a pKa of 2.8 ⇒ 4.1 | 2.8 other_compound
  `,
    'SODIUM EXAMPLATE',
  );

  test("a page's texts are read with their entry's name", () => {
    const { rows } = fromPage([entry(['The pKa of examplol is 4.1', 'The pKa of samplamine is 9.2'])]);
    expect(rows.map(({ flags }) => flags)).toEqual([[], ['other_compound']]);
  });
});

describe('a qualifier or a list of conditions reaches every value that it was written for', () => {
  reads(`
    pKa values of roughly 3.3, 6.1 and 11 ⇒ pKa ~3.3 | pKa ~6.1 | pKa ~11
    Approximate pKa values: 3.3 and 6.1 ⇒ pKa ~3.3 | pKa ~6.1
    pK1 = 2.6 and 2.5, pK2 = 6.1 and 6.3 at 20 °C and 40 °C ⇒ pK1 2.6 @20 | pK1 2.5 @40 | pK2 6.1 @20 | pK2 6.3 @40
    At 20 and 40 °C, pK1 = 2.6 and 2.5; pK2 = 6.1 and 6.3 ⇒ pK1 2.6 @20 | pK1 2.5 @40 | pK2 6.1 @20 | pK2 6.3 @40
    pKa = 6.3, 6.2, 6.1 (15, 25, 35 °C) ⇒ pKa 6.3 @15 | pKa 6.2 @25 | pKa 6.1 @35
  `);
});

describe("a vapour pressure's temperature is not the pKa's", () => {
  reads(`
    pKa 4.4 (vapour pressure 2 Pa, 25 °C) ⇒ pKa 4.4
    pKa 4.4 (0.02 Pa at 25 °C) ⇒ pKa 4.4
    pKa 4.4; 1.3 kPa at 20 °C ⇒ pKa 4.4
    pKa 4.4 and 4.1 mPa at 20 °C ⇒ pKa 4.4
    Vapor pressures of 3 mmHg at 25 °C and a pKa of 4.4 ⇒ pKa 4.4
    pKa 4.4, 1013 hPa, 20 °C ⇒ pKa 4.4 @20
    pKa 4.4 (purity 99%, 20 °C) ⇒ pKa 4.4 @20
  `);
});

describe('the forms of papers and dossiers are read', () => {
  reads(`
    pKa1T = 2.85 ⇒ pKa1 2.85
    pKa2T = 6.10 and 6.30 ⇒ pKa2 6.1 | pKa2 6.3
    pKa2M = 6.10 ⇒ pKa2 6.1
    pKaT = 6.10 ⇒ pKa 6.1
    pKa >= 8.2 - <= 8.7 at 20 °C ⇒ pKa 8.2..8.7 @20
    pKa > 8.2 and < 8.7 ⇒ pKa 8.2..8.7
    pKa: ca. 8.2 - ca. 8.7 ⇒ pKa 8.2..8.7
    pKa at 25 °C:; 1 = 1.9, 2 = 6.6 ⇒ pKa1 1.9 @25 | pKa2 6.6 @25
    pKa: 1: 1.9; 2: 6.6 ⇒ pKa1 1.9 | pKa2 6.6
    pKa 14+ ⇒ pKa >14
    pKa 5.3 (nitrogen in pyridine) ⇒ pKa 5.3
    pKa 5.3 (N in quinoline) ⇒ pKa 5.3
    pKa 12.3 in pyridine ⇒ pKa 12.3 nonaqueous
    pKa 8.8 in 6 M urea ⇒ pKa 8.8 nonaqueous
    pKa 4.4 by 13C NMR ⇒ pKa 4.4
  `);
});
