export default {
  source: ['lib/pipeline/pubchem/{fetcher,gate,pace,slot,throttling}.ts'],
  tests: ['test/lib/pipeline/pubchem/{fetcher,replies}.test.ts'],
};
