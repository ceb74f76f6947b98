import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** The tests' servers are on loopback, where the machine's own proxy could not reach them. */
const NO_PROXY = Object.fromEntries(
  ['http_proxy', 'https_proxy', 'no_proxy'].flatMap((name) => [name, name.toUpperCase()]).map((name) => [name, '']),
);

/** These replace parts of the AWS SDK or of the process, or load modules that keep state. */
const ISOLATED = [
  'test/cli/*.test.ts',
  'test/{functions,infra}/**/*.test.ts',
  'test/lib/pipeline/{pubchem,store}/*.test.ts',
  'test/lib/answers/*/athena.test.ts',
];

export default defineConfig({
  test: {
    globalSetup: 'test/support/build.ts',
    // Much of an end-to-end test is waiting, so even two cores have room for three.
    maxWorkers: Math.max(3, availableParallelism() - 1),
    projects: [
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
      // Starting a process and loading the source anew for each file would take longer than these tests do.
      { extends: true, test: { name: 'shared', include: ['test/**/*.test.ts'], exclude: ISOLATED, isolate: false } },
    ],
    testTimeout: 90_000,
    hookTimeout: 90_000,
    env: {
      AWS_ACCESS_KEY_ID: 'test',
      AWS_SECRET_ACCESS_KEY: 'test',
      AWS_REGION: 'us-east-1',
      AWS_EC2_METADATA_DISABLED: 'true',
      // A call that escapes its mock is refused on loopback instead of leaving the machine.
      AWS_ENDPOINT_URL: 'http://127.0.0.1:9',
      ...NO_PROXY,
      NODE_USE_ENV_PROXY: '',
    },
  },
});
