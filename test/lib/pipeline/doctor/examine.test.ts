import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { fault } from '../../../../cli/demo/pubchem.ts';
import { examine } from '../../../../lib/pipeline/doctor/examine.ts';
import { paceFor } from '../../../../lib/pipeline/pubchem/pace.ts';
import { httpTransport } from '../../../../lib/pipeline/pubchem/transport.ts';
import { casNumber } from '../../../support/content.ts';
import { closedPort, startProxy } from '../../../support/proxy.ts';
import { BLACKLISTED, FAULTS, standIn } from '../../../support/stand-in.ts';
import { named, soundContent } from './content.ts';

async function examineAt(origin, proxy = null) {
  const transport = httpTransport(origin, 'test', { proxy });
  const found = await examine({ transport, clock: { now: Date.now, sleep }, pace: paceFor(5000) }, proxy);
  return { ...found, wrong: named(found.checks, 'contradicted'), skipped: named(found.checks, 'skipped') };
}

async function examined(interfere = () => undefined, content = soundContent()) {
  using pubchem = await standIn(content);
  pubchem.interfere = interfere;
  return { ...(await examineAt(pubchem.origin)), requests: pubchem.visits.length };
}

const on = (kinds, reply) => (visit, truth, response) =>
  kinds.split(' ').includes(visit.kind) ? reply(truth, visit, response) : undefined;
const replacing = (from, to) => (truth) => ({ ...truth, body: truth.body.replaceAll(from, to) });
const withRows = (change) => (truth, visit) => {
  const [header, ...rows] = truth.body.split(/(?<=Citation\n|paper"\n)/);
  return { ...truth, body: header + change(rows, visit).join('') };
};
const onPage = (page, reply) => on('page', (truth, { subject }) => (subject === `${page}` ? reply(truth) : undefined));
const refused = () => ({ status: 500, body: '{"SDQOutputSet":[{"status":{"error":"no"}}]}' });
const broken = () => fault(500, 'PUGREST.ServerError');
const NAMES = ['synonym-and-name', 'einecs-form', 'ec-form', 'greek-letters'];

test('a sound PubChem confirms everything', async () => {
  expect(await examined()).toMatchObject({ wrong: [], skipped: [], requests: 14, isConclusive: true });
});

test.each([
  [
    'a capped table',
    on(
      'table',
      withRows((rows) => rows.slice(0, 25)),
    ),
    ['table-whole'],
    [],
  ],
  [
    'a table that ends early',
    on(
      'table',
      withRows((rows, { limit }) => (limit > 60 ? rows.slice(0, 4) : limit === 4 ? [] : rows)),
    ),
    ['table-whole'],
    [],
  ],
  [
    'parts in another order',
    on(
      'table',
      withRows((rows, { subject }) => (subject === '1' ? rows : rows.reverse())),
    ),
    ['table-parts'],
    [],
  ],
  ['a table that needs a filter', on('table', refused), ['table-whole'], ['table-parts']],
  ['no table', on('table cid', refused), ['table-whole', 'table-by-compound'], ['table-parts', 'table-columns']],
  [
    'a filter that finds nothing',
    on(
      'cid',
      withRows(() => []),
    ),
    ['table-by-compound'],
    [],
  ],
  ['a renamed column', on('table cid', replacing('remarks', 'notes')), ['table-columns'], []],
  [
    'a renamed value',
    on('table cid', replacing(',pKa,', ',pK,')),
    ['table-columns'],
    ['table-whole', 'table-parts', 'table-by-compound'],
  ],
  [
    'values in another column',
    on('table cid', replacing('pKa,Temperature_[°C],remarks,Pressure', 'Pressure,Temperature_[°C],remarks,pKa')),
    ['table-columns'],
    [],
  ],
  ['pointers to another table', onPage(2, replacing('iupacpka', 'other')), ['later-page'], []],
  ['a later page with no number', onPage(2, replacing('"Page"', '"Leaf"')), ['later-page'], []],
  ['a changed number of pages', onPage(2, replacing('"TotalPages":3', '"TotalPages":4')), ['later-page'], []],
  [
    'a page after the last',
    onPage(4, () => ({ status: 200, body: '{"Annotations":{"Annotation":[{}],"Page":4,"TotalPages":3}}' })),
    ['past-last-page'],
    [],
  ],
  [
    'no compounds',
    on('properties synonyms', broken),
    ['properties-batch', 'synonyms-batch'],
    ['structures-agree', 'inchikeys-batch', ...NAMES],
  ],
  ['wrong structures', on('properties', replacing('Br"', 'I"')), ['structures-agree'], []],
  ['a renamed property', on('properties', replacing('MolecularFormula', 'Formula')), ['properties-batch'], []],
  [
    'a limit on batches',
    ({ size }) => (size > 25 ? FAULTS.timeout() : undefined),
    ['properties-batch', 'synonyms-batch', 'inchikeys-batch'],
    [],
  ],
  ['keys that find nothing', on('inchikeys', () => fault(404, 'PUGREST.NotFound')), ['inchikeys-batch'], []],
  [
    'no meters',
    on('name', (truth) => ({ ...truth, headers: { 'x-throttling-control': 'fine' } })),
    ['throttling-header'],
    [],
  ],
  ['a busy service', on('inchikeys', FAULTS.busy), [], ['inchikeys-batch']],
])('%s contradicts only the checks at fault', async (_, interfere, wrong, skipped) => {
  expect(await examined(interfere)).toMatchObject({ wrong, skipped });
});

test('an EC number that PubChem knows only in another form is a contradiction', async () => {
  const content = soundContent({ numbers: { 2: ['EINECS 200-001-8'], 3: ['400-010-9'] } });
  expect(await examined(undefined, content)).toMatchObject({ wrong: ['ec-form'], skipped: ['greek-letters'] });
});

test.each([[[2]], [[1, 2]]])('a look-up of CID 1 that gives %j disagrees with the synonyms', async (cids) => {
  const content = soundContent();
  content.cids.set(casNumber(1), cids);
  expect((await examined(undefined, content)).wrong).toEqual(['synonym-and-name']);
});

test.each(Object.keys(FAULTS))('one %s reply is no contradiction', async (kind) => {
  let count = 0;
  const once = on('properties', (truth, _, response) => (count++ === 0 ? FAULTS[kind](truth, response) : undefined));
  expect(await examined(once)).toMatchObject({ wrong: [], skipped: [], requests: 15 });
});

test('repeats count towards the 20, and leave the last check its request', async () => {
  const failing = (visit) =>
    /^(table|cid|inchikeys|name)$/.test(visit.kind) && !/^beta/.test(visit.subject) ? FAULTS.busy() : undefined;
  const { requests, wrong, checks } = await examined(failing);
  expect([requests, wrong]).toEqual([20, []]);
  expect(checks.at(-1)).toMatchObject({ name: 'greek-letters', outcome: 'confirmed' });
});

test('a block is the last request, and is blamed on no other check', async () => {
  const found = await examined(on('table', () => BLACKLISTED));
  expect(found).toMatchObject({ wrong: ['not-blocked'], requests: 4, isConclusive: false });
  expect(found.checks.at(-1).detail).toMatch(/blocked this address/);
});

test('a PubChem that is always busy is not a pass', async () => {
  expect(await examined(FAULTS.busy)).toMatchObject({ wrong: [], isConclusive: false });
});

test('a server that is not there contradicts the connection, and confirms nothing', async () => {
  const { wrong, checks, sent } = await examineAt(`http://${await closedPort()}`);
  expect([wrong, named(checks, 'confirmed'), sent.length]).toEqual([['connection'], [], 3]);
});

test('a proxy is confirmed if it carries the requests, and named if it refuses', async () => {
  using pubchem = await standIn(soundContent());
  using proxy = await startProxy({ login: 'me:secret' });
  const [refusal] = (await examineAt(pubchem.origin, new URL(`http://${proxy.host}`))).checks;
  expect(refusal).toMatchObject({ outcome: 'contradicted', detail: expect.stringContaining('wants a user name') });
  const [passage] = (await examineAt(pubchem.origin, new URL(`http://me:secret@${proxy.host}`))).checks;
  expect(passage).toMatchObject({ outcome: 'confirmed', detail: `PubChem answered through the proxy ${proxy.host}.` });
  expect(proxy.seen).toHaveLength(1 + pubchem.visits.length);
});
