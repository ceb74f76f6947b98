import { defineConfig } from 'vitest/config';
import base from './vitest.config.ts';

// Slow checks that need more than the checkout: test/package the npm registry, and test/real-data other people's
// data in ../shared, which is not part of the project.
export default defineConfig({
  test: { ...base.test, include: ['test/**/*.check.ts'], testTimeout: 900_000, fileParallelism: false },
});
