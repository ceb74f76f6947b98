import { expect, test } from 'vitest';
import { tableOf } from '../fixtures.ts';

const read = (cells) => tableOf(cells).rows[0];

test.for([
  ['pKaH1', { constant: 'pKa', step: 1, pka_value: 4.5, clean: true }],
  ['pKAH2', { constant: 'pKa', step: 2, pka_value: 4.5, clean: true }],
  ['pK10', { constant: 'pK', step: 10, clean: true }],
  ['pKB', { constant: 'pKb', step: null, pka_value: 9.5, acid_base: 'basic', clean: true }],
  ['pK(OH)', { constant: 'pK', pka_value: 4.5, site: 'OH', clean: true }],
  ['pK2(-SO2NH-)', { step: 2, site: '-SO2NH-', clean: true }],
  ['pK(C-H)', { site: 'C-H', clean: true }],
  ['pKAH(BH+)', { constant: 'pKa', clean: true }],
  ['pK1(D2O)', { solvent: 'D2O', nonaqueous: true, clean: false }],
  ['pK(H2O)', { solvent: 'water', clean: true }],
  ['pKAH1(50% ethanol)', { nonaqueous: true, clean: false }],
  ['pK(excited triplet)', { flags: ['excited_state'], clean: false }],
  ['pKAH1(predict)', { estimated: true, clean: false }],
  ['pK1(trans)', { form: 'trans', clean: false }],
  ['pK(enol)', { form: 'enol', site: null, clean: false }],
  ['pK1(never seen)', { form: 'never seen', clean: false }],
  ['pKAH(?)', { flags: ['doubted_by_source'], clean: false }],
])('the type %s is read', ([type, expected]) => {
  expect(read({ type })).toMatchObject({ pka_label: type, ...expected });
});

test.for([
  ['-1.2', { pka_value: -1.2, qualifier: '=', clean: true }],
  ['<1', { pka_value: 1, qualifier: '<', clean: false }],
  ['>=12.4', { qualifier: '>' }],
  ['< -2.0', { pka_value: -2, qualifier: '<' }],
  ['ca. 3', { qualifier: '~' }],
  ['6.26-6.45', { pka_value: 6.355, reported_max: 6.45, qualifier: 'range' }],
  ['4.5?', { clean: false }],
])('the value %s is read', ([value, expected]) => {
  expect(read({ value })).toMatchObject(expected);
});

test.for([
  [{ value: '' }, 'empty'],
  [{ value: 'not_stated' }, 'no_number'],
  [{ value: '2021-03-04 00:00:00' }, 'unreadable_number'],
  [{ value: '3/4/2021' }, 'unreadable_number'],
  [{ value: '4.5, 6.1' }, 'unreadable_number'],
  [{ type: '' }, 'no_label'],
  [{ type: 'pKR' }, 'unknown_type'],
  [{ remarks: 'x'.repeat(100_001) }, 'too_long'],
])('row %# is rejected', ([cells, reason]) => {
  expect(tableOf(cells)).toMatchObject({ rows: [], rejects: [{ reason, cid: 101 }] });
});

test.for([
  ['', null, []],
  ['Room', null, []],
  ['not_stated (assumed)', null, []],
  ['<25', null, []],
  ['0', 0, []],
  ['25+1', 25, []],
  ['4+1', 4, []],
  ['20+10', 20, []],
  ['20-22', 21, []],
  ['warm', null, ['partly_unread']],
  ['~20', 20, []],
  ['25 (assumed)', 25, ['assumed_temperature']],
  ['23?', 23, ['assumed_temperature']],
  ['2021-03-04 00:00:00', null, ['partly_unread']],
])('the temperature "%s" is %s', ([temperature, degrees, flags]) => {
  expect(read({ temperature })).toMatchObject({ temperature_C: degrees, flags });
});

test.for([
  [{ pressure: '1 (bar)' }, []],
  [{ pressure: '1' }, []],
  [{ pressure: '1500 (atm.)' }, ['high_pressure']],
  [{ pressure: '1500' }, ['high_pressure']],
  [{ pressure: 'high' }, ['partly_unread']],
  [{ remarks: 'C=0.01, P=2000 (bar)' }, ['high_pressure']],
  [{ remarks: 'For the first excited singlet state' }, ['excited_state']],
  [{ remarks: 'Also calculates pK of excited states' }, []],
  [{ remarks: 'C=0.01; this value is doubtful' }, ['doubted_by_source']],
  [{ remarks: 'Ho scale, in aq. H2SO4', value: '-4.1' }, ['acidity_function']],
  [{ remarks: 'Ho scale, in aq. H2SO4', value: '4.1' }, []],
  [{ remarks: 'pK of the hydrated species' }, ['other_form']],
  [{ remarks: 'Equilibrium pK, with some hydrated species' }, []],
  [{ remarks: 'For [2H6]examplol' }, ['other_form']],
  [{ remarks: 'Titrant (C2H5)4NOH, as hydrochloride' }, []],
])('%j has the flags %j', ([cells, flags]) => {
  expect(read(cells)).toMatchObject({ flags, clean: flags.length === 0 });
});

test.for([
  [{ solvent: 'H2O' }, { solvent: 'water', clean: true }],
  [{ solvent: 'Unheardofium' }, { solvent: 'Unheardofium', nonaqueous: true }],
  [{ remarks: 'C=0.001_x000D_\n2% methanol' }, { solvent: '2% methanol', nonaqueous: true }],
  [{ remarks: 'In 0.02M DCl' }, { solvent: 'D2O', clean: false }],
  [
    { remarks: 'Relative to examplol in D2O', type: 'pK(H2O)' },
    { solvent: 'water', clean: true },
  ],
  [{ remarks: 'Extrapolated from results in aq. acetone' }, { estimated: true, nonaqueous: false }],
  [{ remarks: 'Values in mixed solvents also given' }, { clean: true }],
  [{ remarks: 'Estimated by analogy' }, { estimated: true }],
  [{ remarks: 'Calculated from absorbance readings' }, { estimated: false }],
  [{ method: 'Theor.' }, { method: 'Theor.', estimated: true }],
  [{ method: 'Calculated from the Hammett equation' }, { estimated: true, clean: false }],
  [{ method: 'Calculated from a change of conductance' }, { estimated: false, clean: true }],
  [{ method: 'E3bg' }, { method: 'E3bg', clean: true }],
])('%j is read', ([cells, expected]) => {
  expect(read(cells)).toMatchObject(expected);
});

test.for([
  ['C=0.002, I=0.15(KCl), "mixed" constant', 0.15],
  ['I=0.2\nFew details', 0.2],
  ['I=0.1 (K1), 0.2 (K2)', 0.1],
  ['I=0.1 (K2)', null],
  ['I=0.02 to 0.3', null],
  ['I=0.02, to 0.3', null],
  ['I=0.1 and 1.0', null],
  ['I<0.01', null],
  ['I=03', null],
  ['Corrected from I=0.1', null],
  ['Extrapolated to I=0', 0],
])('the ionic strength of a pK1 with the remarks %j is %s', ([remarks, strength]) => {
  expect(read({ remarks }).ionic_strength).toBe(strength);
});
