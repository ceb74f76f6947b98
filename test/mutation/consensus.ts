export default {
  source: ['lib/science/consensus/*.ts', 'lib/science/chemistry/{species,davies}.ts'],
  // Not those in from-text/, which would load the parser and RDKit for every mutant.
  tests: ['test/lib/science/consensus/*.test.ts', 'test/lib/science/chemistry/species.test.ts'],
};
