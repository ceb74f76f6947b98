// `npm run test:mutation` changes the source in small ways, one at a time, and sees whether a test notices.
import { AREAS, chosenArea } from './test/mutation/areas.ts';

const area = chosenArea();

export default {
  testRunner: 'vitest',
  vitest: { configFile: 'test/mutation/vitest.config.ts', related: false },
  mutate: AREAS[area].source,
  ignorePatterns: ['dist', 'cdk.out', '.pka', '.pka-demo'],
  // Stryker would rewrite this file through an API that TypeScript 7 no longer has, and the tests do not read it.
  tsconfigFile: 'none',
  reporters: ['clear-text', 'progress-append-only', 'html', 'json'],
  clearTextReporter: { reportTests: false, logTests: false },
  htmlReporter: { fileName: `coverage/mutation/${area}.html` },
  jsonReporter: { fileName: `coverage/mutation/${area}.json` },
  incrementalFile: `coverage/mutation/${area}-incremental.json`,
  tempDirName: 'coverage/stryker',
  thresholds: { high: 90, low: 85, break: 85 },
};
