// What all the replies together show of the way to PubChem. These checks send nothing of their own.
import { SECOND } from '../../contracts/limits.ts';
import { counted, duration, listed } from '../../contracts/words.ts';
import { throttlingHeader } from '../pubchem/replies.ts';
import { describe } from '../pubchem/requests.ts';
import { readThrottling } from '../pubchem/throttling.ts';
import { type Asker, isAnswered, isFromPubchem } from './asker.ts';
import { confirmed, contradicted, type Finding, lacking } from './check.ts';

const METERS = ['request count', 'request time', 'service'].map(
  (meter) => new RegExp(`${meter} status:\\s*(green|yellow|red|black)`, 'i'),
);

function connection({ sent, halt }: Asker, proxy: URL | null): Finding {
  const route = proxy ? `through the proxy ${proxy.host}` : 'directly, with no proxy';
  return sent.some(isFromPubchem) && !sent.some(({ exchange }) => exchange.barred)
    ? confirmed(`PubChem answered ${route}.`)
    : contradicted(
        `PubChem did not answer ${route}: ${halt?.cause ?? 'every connection was closed'}.`,
        'No run from this machine can fill or refresh the tables until it does.',
      );
}

function throttling({ sent }: Asker): Finding {
  const answered = sent.filter(isAnswered);
  if (answered.length === 0) return lacking('a good reply', 'first-page');
  const bare = answered.filter(
    ({ exchange }) => !METERS.every((meter) => meter.test(throttlingHeader(exchange) ?? '')),
  );
  if (bare.length > 0) {
    const kinds = listed([...new Set(bare.map(({ request }) => describe(request).kind))]);
    return contradicted(
      `PubChem's three meters of usage were missing or unreadable on ${bare.length} of ${counted(answered.length, 'reply', 'replies')} (${kinds}).`,
      'The tables are unaffected, but a run would get no warning before a block, so use a lower --rate.',
    );
  }
  const isShared = answered.some(({ exchange }) => readThrottling(throttlingHeader(exchange)).ours !== 'green');
  const note = isShared ? ' They were not all Green, so somebody else at this address may be asking too.' : '';
  return confirmed(`Every good reply had PubChem's three meters of usage.${note}`);
}

function notBlocked({ sent, halt }: Asker): Finding {
  if (!sent.some(isFromPubchem)) return lacking('a reply from PubChem', 'connection');
  if (halt?.kind !== 'block') return confirmed(`PubChem took ${counted(sent.length, 'request')} with no block.`);
  const waitMs = halt.notBefore - (sent.at(-1)?.exchange.endedAt ?? 0);
  const wait = waitMs > 0 ? `, and asks for a wait of ${duration(waitMs / SECOND)}` : '';
  return contradicted(
    `PubChem blocked this address at request ${sent.length} (${halt.cause})${wait}.`,
    'The tables cannot be refreshed until that ends, and asking again prolongs it.',
  );
}

export const LINE_CHECKS: Record<string, (asker: Asker, proxy: URL | null) => Finding> = {
  connection,
  'not-blocked': notBlocked,
  'throttling-header': throttling,
};
