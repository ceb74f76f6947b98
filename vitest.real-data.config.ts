import { defineConfig } from 'vitest/config';
import base from './vitest.config.ts';

// These checks read other people's data from ../shared, which is not part of the project.
export default defineConfig({
  test: { ...base.test, include: ['test/real-data/*.check.ts'], testTimeout: 600_000, fileParallelism: false },
});
