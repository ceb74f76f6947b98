import { constants } from 'node:fs';
import { access, mkdir, readdir, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { BadInput } from '../../lib/contracts/errors.ts';
import { VERSION } from '../../lib/contracts/version.ts';
import { isAnswered, isFromPubchem, type Sent } from '../../lib/pipeline/doctor/asker.ts';
import type { Check } from '../../lib/pipeline/doctor/check.ts';
import { toHttp } from '../../lib/pipeline/pubchem/requests.ts';
import type { Scrubber } from './privacy.ts';

/** Only those that the fetcher reads. Others can hold cookies and addresses. */
const HEADERS = ['content-type', 'content-encoding', 'retry-after', 'x-throttling-control'];

/** The folder must be empty, so that nothing is replaced and all of it can be sent on. */
export async function prepareFolder(path: string): Promise<void> {
  if (path === '') throw new BadInput('--save was given an empty value.');
  if ((await stat(path).catch(() => null))?.isDirectory() === false)
    throw new BadInput(`${path} is a file, not a folder.`);
  await mkdir(path, { recursive: true });
  await access(path, constants.W_OK);
  if ((await readdir(path)).length > 0) throw new BadInput(`${path} is not empty; give --save a new folder.`);
}

/** Writes each reply, and `doctor.json` with the checks and what was asked. */
export async function save(folder: string, checks: Check[], all: Sent[], scrub: Scrubber): Promise<void> {
  const requests = await Array.fromAsync(all, async (sent, at) => {
    const { request, exchange, verdict } = sent;
    const { status, headers, body } = exchange;
    const { path, form } = toHttp(request);
    const ending = !isAnswered(sent) ? 'txt' : request.kind.startsWith('table') ? 'csv' : 'json';
    // A page from a proxy or a firewall can name the user and the site in ways that no pattern finds.
    const isKept = typeof body === 'string' && isFromPubchem(sent);
    const file = isKept ? `${String(at + 1).padStart(2, '0')}-${request.kind}.${ending}` : null;
    if (file) await writeFile(join(folder, file), scrub[isAnswered(sent) ? 'data' : 'message'](String(body)));
    return {
      path,
      form,
      status,
      headers: Object.fromEntries(HEADERS.map((name) => [name, headers[name]])),
      duration_ms: exchange.endedAt - exchange.startedAt,
      outcome: verdict?.outcome ?? 'retry',
      detail: verdict && 'detail' in verdict ? verdict.detail : null,
      file,
    };
  });
  const report = { version: VERSION, node: process.versions.node, at: new Date().toISOString(), checks, requests };
  const scrubbed = (_: string, value: unknown): unknown => (typeof value === 'string' ? scrub.message(value) : value);
  await writeFile(join(folder, 'doctor.json'), `${JSON.stringify(report, scrubbed, 2)}\n`);
}
