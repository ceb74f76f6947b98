export default {
  source: ['lib/science/consensus/*.ts', 'lib/science/chemistry/{species,davies}.ts'],
  tests: ['test/lib/science/consensus/*.test.ts', 'test/lib/science/chemistry/species.test.ts'],
};
