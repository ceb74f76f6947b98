import { counted } from '../../lib/contracts/words.ts';
import type { Check } from '../../lib/pipeline/doctor/check.ts';
import { print, printWrapped } from '../terminal.ts';

/** The worst comes last, where a terminal leaves it in view. */
const OUTCOMES = { confirmed: 'Confirmed', skipped: 'Skipped', contradicted: 'Contradicted' };

export function showChecks(checks: readonly Check[], requests: number): void {
  const width = Math.max(...checks.map(({ name }) => name.length));
  const counts = Object.entries(OUTCOMES).map(([outcome, title]) => {
    const own = checks.filter((check) => check.outcome === outcome);
    if (own.length > 0) print(`${title}:`);
    for (const [detail, alike] of Map.groupBy(own, (check) => check.detail)) {
      // One reason for skipping many checks is given once.
      const isShared = outcome === 'skipped';
      for (const [at, { name }] of alike.entries()) {
        if (isShared && at < alike.length - 1) print(`  ${name},`);
        else printWrapped(detail, `  ${name.padEnd(width)}  `);
      }
    }
    if (own.length > 0) print();
    return `${own.length} ${outcome}`;
  });
  print(`${counts.join(', ')}, after ${counted(requests, 'request')} to PubChem.`);
}
