// From the stand-in's 404 to what is stored, and when it is asked for again.
import { expect, test } from 'vitest';
import { fault, replyTo } from '../../../../cli/demo/pubchem.ts';
import { DAY } from '../../../../lib/contracts/limits.ts';
import { CompoundReplies } from '../../../../lib/pipeline/compounds/replies.ts';
import { judge } from '../../../../lib/pipeline/pubchem/replies.ts';
import { toHttp } from '../../../../lib/pipeline/pubchem/requests.ts';
import { Recorder } from '../../../../lib/pipeline/run/fetcher/recorder.ts';
import { contentOf, range } from '../../../support/content.ts';

const T0 = Date.UTC(2026, 0, 1);

function store() {
  const objects = new Map();
  const raw = {
    putJson: async (key, value) => objects.set(key, value),
    getJson: async (key) => objects.get(key),
    findJson: async () => null,
    list: async (prefix) => [...objects.keys()].filter((key) => key.startsWith(prefix)),
  };
  /** Asks for the synonyms of `ids` on a day when each compound has that many, or when the reply is `served`. */
  async function ask(ids, { day = 0, synonyms = 0, served = undefined } = {}) {
    const request = { kind: 'synonyms', ids };
    const { path, form } = toHttp(request);
    const asked = { url: new URL(path, 'http://stand-in'), form: new URLSearchParams(form) };
    const reply = { headers: {}, ...(served ?? replyTo(asked, contentOf({ synonyms }))) };
    const recorder = new Recorder({ raw, clock: { now: () => T0 + day * DAY } }, {}, 'realm', 'invocation');
    const verdict = judge(request, reply);
    await recorder.settled(request, verdict);
    return [reply.status, verdict.outcome];
  }
  const open = () => CompoundReplies.open(raw, 'realm', 'synonyms');
  return { ask, open, due: async (ids, day) => (await open()).due(ids, T0 + day * DAY) };
}

test.each([1, 24, 99])('a 404 says that %i compounds have no synonyms, for two to four weeks', async (count) => {
  const [{ ask, due }, ids] = [store(), range(count)];
  expect(await ask(ids)).toEqual([404, 'not_found']);
  expect([await due(ids, 14), await due(ids, 28)]).toEqual([[], ids]);
});

test.each([
  ['for a full batch', 100, undefined],
  ['that means busy', 24, fault(404, 'PUGREST.ServerBusy')],
  ['from a wrong URL', 24, { status: 404, body: '<html>Not Found</html>' }],
  ['with no body', 24, { status: 404, body: '' }],
])('a 404 %s is no answer, so the synonyms stay due', async (_, count, served) => {
  const [{ ask, due }, ids] = [store(), range(count)];
  expect(await ask(ids, { served })).toEqual([404, 'retry']);
  expect(await due(ids, 0)).toEqual(ids);
});

test('a 404 leaves the synonyms that were known before', async () => {
  const [{ ask, open }, ids] = [store(), range(24)];
  await ask(ids, { synonyms: 1 });
  expect(await ask(ids, { day: 200 })).toEqual([404, 'not_found']);
  expect(await Array.fromAsync((await open()).read(ids))).toEqual(ids.map((cid) => [cid, [`Title ${cid}`]]));
});
