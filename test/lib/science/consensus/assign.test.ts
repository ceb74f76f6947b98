import { describe, expect, test } from 'vitest';
import { assign, misfit } from '../../../../lib/science/consensus/assign.ts';
import { acid, base, row } from './fixtures.ts';

const cluster = (rows, more = {}) => ({ rows, support: 1, isMirror: false, ...more });
const of = (value, more = {}) => cluster([row(value, more)]);
const [ALWAYS, NEVER] = [() => true, () => false];

/** Each cluster's group by its index, or −1. */
const choices = (clusters, groups, toldApart = NEVER) =>
  assign(clusters, groups, toldApart).map(({ group }) => groups.indexOf(group));

/** The natural logarithm of the odds that the last cluster belongs to a group, rather than to none. */
function logOdds(clusters, groups) {
  const { group, probability } = assign(clusters, groups, NEVER).at(-1);
  return (group ? 1 : -1) * Math.log(probability / (1 - probability));
}

test('a misfit is in widths, to either side', () => {
  expect([3, 5, 6].map((value) => misfit(value, acid(5, { width: 0.5 })))).toEqual([4, 0, 2]);
});

describe('one value and one group', () => {
  // The density at the centre is 1/(width √2π). A stray costs 7, and leaves the group unreported.
  test.for([
    ['within reach of an electrode, where a fifth go unreported', 7, 1, 0.2],
    ['of a narrower range', 7, 0.5, 0.2],
    ['at pH 12, half out of reach', 12, 1, 0.6],
    ['at pH 1.5, likewise', 1.5, 1, 0.6],
    ['one width above pH 12, with 16% in reach', 12.5, 0.5, 1 - 0.8 * 0.16],
    ['one width below pH 1.5', 1, 0.5, 1 - 0.8 * 0.16],
    ['far out of reach', 18, 1, 1],
  ])("the odds follow Bayes's rule for a group %s", ([, typical, width, unreported]) => {
    const density = 1 / (width * Math.sqrt(2 * Math.PI));
    expect(logOdds([of(typical)], [acid(typical, { width })])).toBeCloseTo(7 + Math.log(density / unreported), 1.8);
  });

  const ACIDIC = { acid_base: 'acidic' };
  const BASIC = { acid_base: 'basic' };
  const PKAH = { pka_label: 'pKaH' };
  const two = (first, second) => cluster([row(7, first), row(7, second)]);

  test.for([
    ["lying 3 widths off, by Student's t", of(10), acid(7), -5.5 * Math.log(1 + 9 / 10)],
    ['a second measurement', cluster([row(7)], { support: 2 }), acid(7), 1],
    ['many measurements, of which three more count', cluster([row(7)], { support: 9 }), acid(7), 3],
    ['mirroring a better-known value', cluster([row(7)], { isMirror: true }), acid(7), -5],
    ['the right word', of(7, ACIDIC), acid(7), 0],
    ['the wrong word', of(7, BASIC), acid(7), -3],
    ['the wrong word for a base', of(7, ACIDIC), base(7), -3],
    ['the wrong word from one of two', two(BASIC, {}), acid(7), -3],
    ['the wrong label', of(7, PKAH), acid(7), -1],
    ['the wrong label from one of two', two(PKAH, {}), acid(7), 0],
    ["calling a cation's acid basic", of(7, BASIC), acid(7, { charge: 1 }), 0],
    ['calling it acidic', of(7, ACIDIC), acid(7, { charge: 1 }), 0],
    ["calling a zwitterion's amine acidic", of(7, ACIDIC), base(7, { charge: 0 }), 0],
    ['numbering the only step 1', of(7, { step: 1 }), acid(7), 0],
    ['numbering it 2', of(7, { step: 2 }), acid(7), -3],
    ['numbering it 2 where another says nothing', two({ step: 2 }, {}), acid(7), -3],
    ['numbering it 2 where another says 1', two({ step: 2 }, { step: 1 }), acid(7), 0],
    ["numbering a base's step 2", of(7, { step: 2, ...PKAH }), base(7), 0],
  ])('the odds change for %s', ([, given, group, change]) => {
    expect(logOdds([given], [group]) - logOdds([of(7)], [group])).toBeCloseTo(change, 6);
  });

  test("that an acid went unreported says nothing against a base's value", () => {
    expect(logOdds([of(4)], [base(4), acid(11, { width: 0.25 })])).toBeCloseTo(logOdds([of(4)], [base(4)]), 6);
  });

  test('a value far from every group belongs to none', () => {
    expect(choices([of(12)], [acid(4)])).toEqual([-1]);
    expect(assign([of(12)], [], NEVER)).toEqual([{ group: null, probability: 1 }]);
  });
});

describe('one value that fits two groups equally', () => {
  const FAVOURED = 1 / (1 + Math.exp(-2));

  test.for([
    ['the stronger of two bases', [base(7, { charge: 2 }), base(7)], 1],
    ['the stronger of two acids', [acid(7), acid(7, { charge: -1 })], 0],
  ])('is more likely %s, which is measured first', ([, groups, index]) => {
    expect(assign([of(7)], groups, NEVER)).toEqual([
      { group: groups[index], probability: expect.closeTo(FAVOURED, 2) },
    ]);
  });

  test.for([
    ['an acid and then a base', [acid(7), base(7)]],
    ['a base and then an acid', [base(7), acid(7)]],
    ['bases too strong to measure easily', [base(12), base(12)]],
    ['acids too strong to measure easily', [acid(1.5), acid(1.5)]],
  ])('is as likely either of %s', ([, groups]) => {
    expect(assign([of(groups[0].typical)], groups, NEVER)[0].probability).toBeCloseTo(0.5, 2);
  });

  test('is the second acid if it is numbered 2', () => {
    expect(choices([of(7, { step: 2 })], [acid(7), acid(7)])).toEqual([1]);
  });
});

describe('several values', () => {
  const NARROW = { width: 0.25 };

  test('go to groups in order, even where each fits the other', () => {
    expect(choices([of(4), of(5)], [acid(5), acid(4)], ALWAYS)).toEqual([0, 1]);
    expect(choices([of(4), of(9.2)], [acid(9, NARROW), acid(4, NARROW)])).toEqual([-1, 0]);
  });

  test('may have a stray between them', () => {
    expect(choices([of(2), of(6), of(10)], [acid(2, NARROW), base(10, NARROW)])).toEqual([0, -1, 1]);
  });

  test('are less likely to leave out a group between them', () => {
    const [lower, upper] = [acid(3, NARROW), base(11, NARROW)];
    const odds = (...groups) => logOdds([of(3), of(11)], groups);
    expect(odds(lower, acid(7, NARROW), upper) - odds(lower, upper)).toBeCloseTo(-2, 2);
  });

  test('share a group as rivals, unless a report tells them apart', () => {
    expect(choices([of(4), of(5.5)], [acid(4.5)])).toEqual([0, 0]);
    expect(choices([of(4), of(5.5)], [acid(4.5)], ALWAYS)).toEqual([0, -1]);
  });

  test('share none if a report tells any two apart', () => {
    const clusters = [of(4), of(4.5), of(5.5)];
    for (const holder of clusters.slice(0, 2))
      expect(choices(clusters, [acid(4)], (a, b) => a === holder && b === clusters[2])).toEqual([0, 0, -1]);
  });

  test('told apart from a value of another group, may still be rivals', () => {
    const clusters = [of(2), of(9), of(10.5)];
    expect(choices(clusters, [acid(2), base(10)], (a) => a === clusters[0])).toEqual([0, 1, 1]);
  });

  test('are rivals at a cost of 1.5, and 1 for each unit between them', () => {
    // The first is sure of its group, and the range is so wide that both fit it alike.
    const sure = cluster([row(6)], { support: 4 });
    expect(logOdds([sure, of(8)], [acid(7, { width: 30 })])).toBeCloseTo(7 - 1.5 - 2, 1);
  });

  test('find their groups in a long ladder, whose readings are too many to try', () => {
    const values = Array.from({ length: 12 }, (_, at) => at + 1);
    const found = choices(
      values.map((value) => of(value)),
      values.map((value) => acid(value)),
      ALWAYS,
    );
    expect(found).toEqual([...values.keys()]);
  });
});
