// The built command, as a user runs it.
import { existsSync, readdirSync, readFileSync, truncateSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { PAGES, withFreshExamples } from '../../scripts/examples.ts';
import { pka, pkaJson } from '../support/cli.ts';
import { scratch } from '../support/scratch.ts';

const folder = scratch();
const cwd = folder.path;
const DEMO = ['--data-dir', '.pka-demo'];
const NOBODY = ['--pubchem-url', 'http://127.0.0.1:9'];
let demo;

beforeAll(async () => {
  demo = await pka(['demo'], { cwd });
  folder.file('two.csv', 'CAS,CAS of the parent\n50-78-2,69-72-7\n');
  truncateSync(folder.file('huge.csv', ''), 51_000_000);
});

afterAll(() => folder[Symbol.dispose]());

describe('after the demo', () => {
  test("every structure of the sample is used, a salt's too", async () => {
    const sql = "SELECT title, kind FROM structures WHERE kind <> 'single' AND NOT has_values";
    expect(await pkaJson(['query', sql, '--format', 'json', ...DEMO], { cwd })).toEqual([
      { title: 'Sodium benzoate', kind: 'salt' },
    ]);
    expect(demo.stdout + demo.stderr).not.toMatch(/No structure is used/);
  });

  test('the user has seen rows, and that they are a sample, in a folder of its own', () => {
    expect(demo).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/Acetic acid +CC\(=O\)O +0 +acidic +4\.7/),
      stderr: expect.stringMatching(/SAMPLE/),
    });
    expect([existsSync(folder.at('.pka-demo')), existsSync(folder.at('.pka'))]).toEqual([true, false]);
  });

  test('query gives JSON with numbers as numbers, and writes the format that a file name implies', async () => {
    const sql = "SELECT cid, pka_value FROM pka WHERE name = 'Methanesulfonic acid'";
    expect(await pkaJson(['query', sql, '--format', 'json', ...DEMO], { cwd })).toEqual([
      { cid: 6395, pka_value: -1.9 },
    ]);
    await pka([...DEMO, 'query', sql, '--out', 'out.csv'], { cwd });
    await pka([...DEMO, 'query', 'compound', '--param', 'cid=176', '--out', 'out.parquet'], { cwd });
    expect(readFileSync(folder.at('out.csv'), 'utf8')).toMatch(/cid,pka_value\r?\n6395,-1\.9/);
    expect(readFileSync(folder.at('out.parquet'), 'latin1').slice(0, 4)).toBe('PAR1');
  });

  test('lookup finds a compound by CID, name or resolved CAS number, even all at once, and shows the consensus first', async () => {
    const [byCid, byCas, byName] = await Promise.all(
      [['311', '--json'], ['77-92-9', '--json'], ['CITRIC acid']].map((args) =>
        pka(['lookup', ...args, ...DEMO], { cwd }),
      ),
    );
    expect(JSON.parse(byCid.stdout).consensus.map(({ pka_value }) => pka_value)).toEqual([3.13, 4.76, 6.4]);
    expect(byCas.stdout).toBe(byCid.stdout);
    expect(byName.stdout).toMatch(
      /^Citric acid \(CID 311\)\nC6H8O7 .*\n\npKa at 25 °C[\s\S]*Step 1: 2 reported values/,
    );
  });

  test('lookup gives a step at a temperature and says how, and annotate writes its main form to an SD file', async () => {
    const [{ stdout }] = await Promise.all([
      pka(['lookup', 'tris', '--temperature', 37, ...DEMO], { cwd }),
      pka(['annotate', folder.file('one.csv', 'Name\nTris\n'), '--out', 'one.sdf', ...DEMO], { cwd }),
    ]);
    expect(stdout).toMatch(
      /pKa at 37 °C and zero ionic strength\n {2}1 +7\.75 ± .* by its series, measured from 5 to 40 °C/,
    );
    expect(readFileSync(folder.at('one.sdf'), 'utf8')).toMatch(
      /^Tris\n.*M {2}CHG {2}1 {3}1 {3}1\nM {2}END\n> <Name>\n.*\n\$\$\$\$\n$/s,
    );
  });

  test("annotate copies a user's file, and withholds the values whose terms are not known", async () => {
    const own = folder.file('own.csv', 'My list:\r\nName;Lot\r\nGlycine;007\r\n');
    const { stdout } = await pka(
      ['annotate', own, '--keep-layout', '--commercial-only', '--out', 'copy.csv', ...DEMO],
      { cwd },
    );
    expect(stdout).toMatch(/1 row whose values are not for commercial use/);
    expect(readFileSync(folder.at('copy.csv'), 'utf8')).toMatch(
      /^My list:\r\nName;Lot;pka_match;.*\r\nGlycine;007;none;750;.*Withheld.*\r\n$/,
    );
  });

  test('an export names the terms of its data, and a snapshot gives what the run gave', async () => {
    const [{ run_id }] = await pkaJson(['status', '--json', ...DEMO], { cwd });
    const exported = (...more) => pka(['query', 'training-set', '--format', 'csv', ...more, ...DEMO], { cwd });
    const [now, then] = await Promise.all([exported(), exported('--snapshot', run_id)]);
    expect(now.stderr).toMatch(/credits due:\n {2}Sample: free text: terms not known/);
    expect([then.stdout, now.stdout.includes('Glycine')]).toEqual([now.stdout, true]);
  });

  test.concurrent.each(PAGES.filter((page) => readFileSync(page, 'utf8').includes('```console')))(
    'the examples in %s print what it shows',
    async (page) => {
      const text = readFileSync(page, 'utf8');
      expect(await withFreshExamples(text, cwd)).toBe(text);
    },
  );

  test('status and report show the run', async () => {
    expect(await pkaJson(['status', '--json', ...DEMO], { cwd })).toMatchObject([
      { outcome: 'succeeded', lists: ['sample'] },
    ]);
    await pka(['report', '--out', 'page.html', ...DEMO], { cwd });
    expect(readFileSync(folder.at('page.html'), 'utf8')).toContain('Citric acid');
  });
});

test('parse gives a line for each line of its input, however that is encoded, and warns where it finds nothing', async () => {
  const input = Buffer.from('\ufeffpKa = 10.4 at 40 °C\r\n\r\n-1.34\r\n', 'utf16le');
  const { stdout, stderr } = await pka(['parse', '--json'], { input });
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { text: 'pKa = 10.4 at 40 °C', values: [{ pka_value: 10.4, temperature_C: 40 }], reason: null },
    { text: '', values: [] },
    { text: '-1.34', values: [], reason: 'no_label' },
  ]);
  expect(stderr).toBe('warning: no pKa in "-1.34" (no_label; --name pKa labels a bare number)\n');
  expect(await pkaJson(['parse', '-1.34 (at 25 °C)', '--name', 'pKa', '--json'])).toMatchObject({
    values: [{ pka_value: -1.34 }],
  });
});

test('read-list shows each row, and says which column it picked', async () => {
  const { stdout, stderr } = await pka([
    'read-list',
    folder.file('list.csv', 'Name;CAS\nAspirin;50–78–2\nWrong;50-78-3\n'),
    '--json',
  ]);
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toEqual([
    { row: 2, identifier: '50-78-2', kind: 'cas', status: 'ok' },
    { row: 3, identifier: '50-78-3', kind: 'cas', status: 'invalid', reason: expect.stringMatching(/check digit/) },
  ]);
  expect(stderr).toMatch(/CAS numbers from "CAS"/);
});

test.concurrent.each([
  [['query', 'SELECT 1'], /no data in \.pka yet.* --data-dir \.pka-demo/],
  [['lookup', '176'], /no data in \.pka yet/],
  [['query', 'SELECT * FROM pkas', ...DEMO], /table.*pkas/],
  [['query', 'SELECT pka_valu FROM pka', ...DEMO], /pka_valu.*pka_value/],
  [['query', 'sources', '--format', 'parquet', ...DEMO], /needs --out/],
  [['query', 'sources', '--out', 'a.docx', ...DEMO], /no format "docx"/],
  [['annotate', 'two.csv', '--out', 'two.csv', ...DEMO], /would replace two\.csv/],
  [['lookup', 'glycine', '--ph', '15', ...DEMO], /from 0 to 14/],
  [['query', 'sources', '--temperature', '37', ...DEMO], /only with the query pka-between/],
  [['report', '--out', 'no/such/page.html', ...DEMO], /folder no\/such does not exist/],
  [['read-list', 'missing.csv'], /missing\.csv does not exist/],
  [['read-list', 'huge.csv'], /larger than the limit of 50 MB/],
  [['run', ...NOBODY, '--compounds', 'two.csv', '--column', 'Nope'], /Nope/],
  [['run', ...NOBODY, '--index'], /--index needs a list/],
  [['run', ...NOBODY, '--rate', 'fast'], /must be a number/],
  [['run', ...NOBODY, ...DEMO], /holds the demo's sample/],
  [['run', ...NOBODY, '--pages', 'two.csv'], /two\.csv cannot be used as a saved page/],
  [['run', ...NOBODY, '--compounds', 'two.csv', '--compounds', 'b.csv'], /takes one such file/],
  [['run', ...NOBODY, '--compound', 'two.csv'], /give it as --compounds/],
  [['query', 'list-pka', '--param', 'list=Sample', ...DEMO], /no list named "Sample"; choose "sample"/],
  [['lookup', 'citric', 'acid'], /put text with spaces in quotes/],
  [['lookup', '64-19-8', ...DEMO], /not an identifier: the check digit is wrong(?=\.\n)/],
  [['stats'], /unknown command 'stats' \(Did you mean status\?\)/],
])('the mistake %j gets one sentence and exit code 2, and leaves nothing behind', async (args, sentence) => {
  expect(await pka(args, { cwd })).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(new RegExp(`^pka: .*${sentence.source}.*\n$`)),
  });
  expect(readdirSync(cwd)).not.toContain('.pka');
});
