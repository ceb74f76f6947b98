// From a batch's reply to what is believed, and when it is asked for again.
import { expect, test } from 'vitest';
import { fault } from '../../../../cli/demo/pubchem.ts';
import { DAY } from '../../../../lib/contracts/limits.ts';
import { CompoundReplies } from '../../../../lib/pipeline/compounds/replies.ts';
import { judge } from '../../../../lib/pipeline/pubchem/replies.ts';
import { Recorder } from '../../../../lib/pipeline/run/fetcher/recorder.ts';
import { range } from '../../../support/content.ts';

const T0 = Date.UTC(2026, 0, 1);
const NOT_FOUND = fault(404, 'PUGREST.NotFound');
const ok = (body) => ({ status: 200, body: JSON.stringify(body) });
const synonyms = (cids, of) => ok({ InformationList: { Information: cids.map((CID) => ({ CID, Synonym: of(CID) })) } });
const properties = (cids, of = () => ({})) =>
  ok({
    PropertyTable: {
      Properties: cids.map((CID) => ({ CID, Title: 'x', SMILES: 'good', InChIKey: 'KEY', ...of(CID) })),
    },
  });

function store(kind, expected = []) {
  const objects = new Map();
  const raw = {
    putJson: async (key, value) => objects.set(key, structuredClone(value)),
    getJson: async (key) => objects.get(key),
    findJson: async (key) => objects.get(key) ?? null,
    list: async (prefix) => [...objects.keys()].filter((key) => key.startsWith(prefix)),
  };
  const open = () => CompoundReplies.open(raw, 'realm', kind);
  async function receive(day, ids, served) {
    const request = { kind, ids };
    const recorder = new Recorder({ raw, clock: { now: () => T0 + day * DAY } }, {}, 'realm', 'invocation');
    await recorder.settled(request, judge(request, { headers: {}, ...served }));
  }
  /** Gives the reply's fault. */
  async function ask(day, ids, served, { force = false, end = 'save' } = {}) {
    await receive(day, ids, served);
    const replies = await open();
    await replies.check({
      flawOf: ({ smiles }) => (smiles === 'bad' ? 'it is bad' : null),
      expected: new Set(expected),
      force,
    });
    await replies[end]();
    return replies.fault;
  }
  const due = async (day, ids, refetch) => (await open()).due(ids, T0 + day * DAY, refetch);
  const known = async (ids) => Object.fromEntries(await Array.fromAsync((await open()).read(ids)));
  return { open, receive, ask, due, known };
}

test('answers of one day expire a few each week, from three months on until six, or at once for a refetch', async () => {
  const [{ ask, due }, cids] = [store('synonyms'), range(1000)];
  await ask(
    0,
    cids,
    synonyms(cids, () => ['x']),
  );
  const counts = await Array.fromAsync(range(15), async (week) => (await due(83 + 7 * week, cids)).length);
  expect([counts[0], counts.at(-1)]).toEqual([0, 1000]);
  expect(Math.max(...counts.slice(1).map((count, at) => count - counts[at]))).toBeLessThan(90);
  expect([await due(0, cids, true), await due(0.001, cids, true)]).toEqual([[], cids]);
});

test('the latest answer counts, but an empty one does not wipe out what was known', async () => {
  const { ask, known } = store('synonyms');
  await ask(
    0,
    [1, 2],
    synonyms([1, 2], () => ['old']),
  );
  await ask(
    1,
    [1, 2],
    synonyms([1, 2], (cid) => (cid === 1 ? ['new'] : undefined)),
  );
  expect(await known([1, 2, 3])).toEqual({ 1: ['new'], 2: ['old'] });
});

test('a 404 is believed of any number of compounds that had no synonyms before, for two to four weeks', async () => {
  const [{ ask, due }, none] = [store('synonyms', range(300)), range(100)];
  await ask(
    0,
    range(300),
    synonyms(range(300), (cid) => (cid > 100 ? ['x'] : [])),
  );
  expect(await ask(28, none, NOT_FOUND)).toBeNull();
  expect([await due(42, none), await due(56, none)]).toEqual([[], none]);
});

test.each([
  [4, null, 0],
  [5, "for 5 of a reply's 5 compounds, such as CID 1, there is nothing", 5],
])('a 404 for %i new compounds has the fault %s', async (count, cause, stillDue) => {
  const [{ ask, due }, ids] = [store('synonyms', range(5)), range(count)];
  expect([await ask(0, ids, NOT_FOUND), (await due(0, ids)).length]).toEqual([cause, stillDue]);
});

test('a 404 for compounds that had synonyms is believed only by force, and leaves them either way', async () => {
  const [{ ask, due, known }, ids] = [store('synonyms'), range(24)];
  await ask(
    0,
    ids,
    synonyms(ids, () => ['x']),
  );
  expect([await ask(200, ids, NOT_FOUND), await due(200, ids)]).toEqual([
    expect.stringMatching(/gave before is missing/),
    ids,
  ]);
  expect([await ask(201, ids, NOT_FOUND, { force: true }), await due(201, ids)]).toEqual([null, []]);
  expect(Object.values(await known(ids))).toEqual(ids.map(() => ['x']));
});

test.each([
  ['that means busy', fault(404, 'PUGREST.ServerBusy')],
  ['from a wrong URL', { status: 404, body: '<html>Not Found</html>' }],
  ['with no body', { status: 404, body: '' }],
])('a 404 %s is no answer', async (_, served) => {
  const { ask, due } = store('synonyms');
  await ask(0, [1], served);
  expect(await due(0, [1])).toEqual([1]);
});

test.each([
  [20, 100],
  [21, 0],
])('of a reply with %i flawed records in 100, %i are taken in', async (flawed, taken) => {
  const [{ ask, known }, ids] = [store('properties'), range(100)];
  await ask(
    0,
    ids,
    properties(ids, (cid) => cid <= flawed && { SMILES: 'bad' }),
  );
  expect(Object.keys(await known(ids))).toHaveLength(taken);
});

test('flawed records are asked for by the next run, then every few weeks, and fail no reply by coming together', async () => {
  const [{ ask, due }, bad] = [store('properties'), range(10)];
  const flawed = (cid) => cid <= 10 && { SMILES: 'bad' };
  await ask(0, range(100), properties(range(100), flawed));
  expect([await due(0, range(100)), await due(1, range(100))]).toEqual([[], bad]);
  expect(await ask(1, bad, properties(bad, flawed))).toBeNull();
  expect([await due(15, bad), await due(29, bad)]).toEqual([[], bad]);
});

test("a CID keeps its structure against another compound's whole record, unless forced", async () => {
  const [{ ask, known }, ids] = [store('properties'), range(10)];
  const other = properties(ids, () => ({ InChIKey: 'OTHER' }));
  await ask(0, ids, properties(ids));
  expect([await ask(1, ids, other), (await known([1]))[1].inchikey]).toEqual([
    expect.stringMatching(/not the one/),
    'KEY',
  ]);
  expect([await ask(2, ids, other, { force: true }), (await known([1]))[1].inchikey]).toEqual([null, 'OTHER']);
});

test.each([
  ['reordered and added to', (cid) => ['new', `NAME ${cid}`], null],
  ['corrected for a few', (cid) => [cid <= 4 ? 'new' : `Name ${cid}`], null],
  ["each another compound's", (cid) => [`Name ${cid + 1}`], expect.stringMatching(/not the one/)],
])('synonyms that are %s are judged against the earlier ones', async (_, later, cause) => {
  const [{ ask }, ids] = [store('synonyms'), range(10)];
  await ask(
    0,
    ids,
    synonyms(ids, (cid) => [`Name ${cid}`]),
  );
  expect(await ask(100, ids, synonyms(ids, later))).toEqual(cause);
});

test('a reply that is not checked yet is neither asked for again nor read, and a discarded one is due', async () => {
  const { receive, ask, due, known } = store('properties');
  await receive(0, [1], properties([1]));
  expect([await due(0, [1]), await known([1])]).toEqual([[], {}]);
  await ask(0, [2], properties([2]), { end: 'discard' });
  await ask(0, [3], properties([3]));
  expect([await due(0, [1, 2, 3]), Object.keys(await known([1, 2, 3]))]).toEqual([[1, 2], ['3']]);
});

test('an old gap that is checked only now is no failure of this run, and is due in the next', async () => {
  const { open, receive, due } = store('synonyms');
  await receive(0, [1], NOT_FOUND);
  const replies = await open();
  await replies.check({ flawOf: () => null, expected: new Set(), force: false });
  await replies.save();
  expect([await replies.due([1], T0 + 30 * DAY), await due(30, [1])]).toEqual([[], [1]]);
});
