import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { consensus, fromPage, fromTable, parseValue } from '../../lib/science/index.ts';
import { brief } from '../lib/science/parser/forms.ts';

const shared = (path) => new URL(`../../../shared/${path}`, import.meta.url);
const linesOf = (path) => readFileSync(shared(path), 'utf8').trim().split('\n');
const recordsOf = (path) => linesOf(path).map((line) => JSON.parse(line));
const DEFAULTS = {
  reported_max: null,
  step: null,
  qualifier: '=',
  temperature_C: null,
  nonaqueous: false,
  estimated: false,
};

/** A label that is a list accepts any of its members. */
const agrees = (label, value, key) => [key in label ? label[key] : DEFAULTS[key]].flat().includes(value[key]);

function score(cases) {
  const total = { wanted: 0, recalled: 0, given: 0, correct: 0, exact: 0 };
  for (const { text, name, values: labels } of cases) {
    const unclaimed = parseValue(text, { name }).values;
    let exact = true;
    total.given += unclaimed.length;
    for (const label of labels) {
      const at = unclaimed.findIndex(
        (value) => agrees(label, value, 'constant') && agrees(label, value, 'reported_value'),
      );
      const [found] = at < 0 ? [] : unclaimed.splice(at, 1);
      if (found) total.correct++;
      if (!label.optional) total.wanted++;
      if (found && !label.optional) total.recalled++;
      exact &&= found ? Object.keys(DEFAULTS).every((key) => agrees(label, found, key)) : label.optional === true;
    }
    if (exact && unclaimed.length === 0) total.exact++;
  }
  return {
    recall: total.recalled / total.wanted,
    precision: total.correct / total.given,
    exact: total.exact / cases.length,
  };
}

test.for(['hsdb', 'named'])('every model-labelled %s text is read exactly', (file) => {
  expect(score(recordsOf(`data/labels/${file}.jsonl`))).toEqual({ recall: 1, precision: 1, exact: 1 });
});

describe('caution about unknown words costs at most 1% of the values that are clean without it', () => {
  const page = JSON.parse(readFileSync(shared('data/pubchem/heading-page-1.json'), 'utf8'));
  const valuesOf = ({ text, name }, compound) => parseValue(text, { name, compound }).values;
  test.for([
    ['a real page', 591, () => fromPage(page.Annotations.Annotation).rows],
    ['the named texts', 467, () => recordsOf('data/labels/named.jsonl').flatMap((record) => valuesOf(record))],
    [
      "DrugBank's texts",
      463,
      () => recordsOf('data/drugbank/pka.jsonl').flatMap(({ text, name }) => valuesOf({ text, name: 'pKa' }, name)),
    ],
  ])('%s, of %i', ([, without, read]) => {
    expect(read().filter(({ clean }) => clean).length).toBeGreaterThanOrEqual(0.99 * without);
  });
});

test('each statement from outside PubChem gives its right values, and only the right ones are clean', () => {
  const shown = (value) => [brief(value), ...value.flags, ...(value.clean ? ['clean'] : [])].join(' ');
  expect(linesOf('cases/texts.txt').map((text) => parseValue(text).values.map(shown).join(' | '))).toEqual([
    'pKa ~2.1 | pKa ~7.3',
    'pKa2 5.2 clean | pKa2 5.4 clean',
    'pKa1 3.1 @25 clean | pKa1 3 @37 clean | pKa2 5.2 @25 clean | pKa2 5.4 @37 clean',
    '',
    '',
    'pKa1 2.5 other_form | pKa2 4.1 other_form | pKa1 3.3 other_form | pKa2 4.9 other_form',
    'pKa 9.1 clean | pKa 6.2 other_form',
    'pKa 21 @20 clean | pKa 4.2 other_compound',
    'pKa 3.1..3.6',
    'pKa 4.9 unknown_words | pKa 3.1 unknown_words',
    'pKa 12 clean',
    'pKa1 2.4 @20 clean | pKa2 5.5 @20 clean | pKa3 9.9 @20 clean',
    'pKa 4.1 other_compound | pKa 4.6 other_compound',
    'pKa1 3.1 clean',
  ]);
});

describe('the whole heading', async () => {
  const { buildHeading } = await import(shared('tools/replay/heading.mjs').href);
  const heading = buildHeading({ heading: 'full', scale: 1, withdraw: 0 });
  const records = parse([heading.table.header, ...heading.table.rows.map(({ line }) => line)].join('\n'), {
    columns: true,
  });
  const page = fromPage(heading.entries);
  const table = fromTable(records, page.pointers);
  const rows = [...page.rows, ...table.rows];

  test('loses no entry, and gives no two rows one id', () => {
    const seen = new Set([...page.rows, ...page.rejects, ...page.pointers].map(({ anid }) => anid));
    expect(heading.entries.filter(({ ANID }) => !seen.has(ANID))).toEqual([]);
    expect(new Set(rows.map((row) => row.row_id)).size).toBe(rows.length);
  });

  test("gives HSDB's three values for caffeine", () => {
    expect(rows.filter((row) => row.cid === 2519 && row.source.includes('HSDB'))).toMatchObject([
      { sid: 36, pka_value: 14, temperature_C: 25, pclid: 900032672 },
      { pka_value: 10.4, temperature_C: 40 },
      { pka_value: 0.7, temperature_C: null },
    ]);
  });

  test("reads at least 21,100 of IUPAC's 21,154 rows, in any order, and rejects the rest", () => {
    expect(table.rows.length).toBeGreaterThanOrEqual(21_100);
    expect(table.rows.length + table.rejects.length).toBe(21_154);
    expect(table.unresolved).toEqual([]);
    const lines = ({ rows: some }) => some.map((row) => JSON.stringify(row)).sort();
    expect(lines(fromTable(records.toReversed(), page.pointers))).toEqual(lines(table));
  });

  test('calls no value clean that is in D2O, of an excited state or under pressure', () => {
    const special = table.rows.filter(({ text }) =>
      /\([^)]*D2O|excited (?:singlet|state\b|species)|\(excited|pressure: \d{3}/.test(text),
    );
    expect(special.length).toBeGreaterThan(200);
    expect(special.filter((row) => row.clean).map((row) => row.text)).toEqual([]);
  });

  test('gives acetic acid one step at 4.76, and CID 4 one step', () => {
    const steps = consensus(rows);
    const [acetic, ...further] = steps.filter(({ cid }) => cid === 176);
    expect(further).toEqual([]);
    expect(Math.abs(acetic.pka_value - 4.76)).toBeLessThanOrEqual(0.02);
    expect(steps.filter(({ cid }) => cid === 4)).toHaveLength(1);
  });
});
