import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.ts';
import { AREAS, chosenArea } from './areas.ts';

// The areas' tests import the source, so they need no build.
export default defineConfig({
  test: { env: base.test.env, include: AREAS[chosenArea()].tests, isolate: false, testTimeout: 30_000 },
});
