import { setTimeout as sleep } from 'node:timers/promises';
import { DEFAULT_FOLDER, folderSource } from '../../lib/answers/sources/folder.ts';
import { Failure } from '../../lib/contracts/errors.ts';
import { checkContact, checkRate, PUBCHEM_ORIGIN, parseOrigin } from '../../lib/contracts/origin.ts';
import { listed } from '../../lib/contracts/words.ts';
import { type Examination, examine, withheld } from '../../lib/pipeline/doctor/examine.ts';
import { proxyFor } from '../../lib/pipeline/pubchem/network/proxy.ts';
import { paceFor } from '../../lib/pipeline/pubchem/pace.ts';
import { httpTransport, userAgent } from '../../lib/pipeline/pubchem/transport.ts';
import { hindranceAt } from '../doctor/hindrance.ts';
import { scrubberOf } from '../doctor/privacy.ts';
import { prepareFolder, save } from '../doctor/save.ts';
import { showChecks } from '../doctor/show.ts';
import { localPlace } from '../places/local.ts';
import { holdMachine } from '../places/machine.ts';
import { type PlaceOptions, placeOf, withReader } from '../places/place.ts';
import { ProgressView } from '../run/progress.ts';
import { print, tell } from '../terminal.ts';

interface DoctorOptions extends PlaceOptions {
  pubchemUrl?: string;
  contact?: string;
  rate?: number;
  save?: string;
  json?: boolean;
}

export async function doctor(options: DoctorOptions): Promise<void> {
  const { rate = 1, contact = process.env.PKA_CONTACT, stack, dataDir } = options;
  const origin = parseOrigin(options.pubchemUrl ?? PUBCHEM_ORIGIN);
  checkRate(rate, origin);
  if (contact) checkContact(contact);
  const proxy = proxyFor(origin, process.env);
  const place = await placeOf(options);
  if (options.save !== undefined) await prepareFolder(options.save);

  const view = new ProgressView();
  const onCheck = (name: string): void => {
    if (process.stderr.isTTY) view.show({ runId: '', label: `Checking ${name}`, done: 0, total: 0 }, Date.now());
  };
  async function examinePubchem(): Promise<Examination> {
    // The requests leave from this machine, so its own folder has a say even with --stack.
    const places = [
      ...(stack ? [place] : []),
      ...(folderSource(dataDir ?? DEFAULT_FOLDER) ? [localPlace(dataDir)] : []),
    ];
    for (const each of places) {
      const hindrance = await hindranceAt(each, origin);
      if (hindrance) return withheld(hindrance);
    }
    using _machine = await holdMachine(origin, 'pka doctor');
    const transport = httpTransport(origin, userAgent(contact), { proxy });
    return await examine({ transport, clock: { now: Date.now, sleep }, pace: paceFor(rate) }, proxy, onCheck);
  }

  const { checks, sent, isConclusive } = await examinePubchem().finally(() => view.clear());
  if (stack) {
    const { examineStack } = await import('../doctor/stack.ts');
    const examined = withReader(place.source(), (reader) => examineStack(reader, onCheck));
    checks.push(...(await examined.finally(() => view.clear())));
  }

  if (options.json) print(JSON.stringify({ checks }));
  else showChecks(checks, sent.length);
  if (options.save !== undefined) {
    await save(options.save, checks, sent, scrubberOf(contact, proxy));
    tell(`Saved the replies in ${options.save}.`);
  }
  const wrong = checks.filter(({ outcome }) => outcome === 'contradicted').map(({ name }) => name);
  if (wrong.length > 0) throw new Failure(`Contradicted: ${listed(wrong)}.`);
  if (!isConclusive) throw new Failure('PubChem could not be checked, for the reason beside the skipped checks.');
}
