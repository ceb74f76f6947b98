export default {
  source: [
    'lib/science/answering.ts',
    'lib/answers/lookup/*.ts',
    'lib/answers/published/{published,structures}.ts',
    'lib/answers/annotate/{annotate,columns,row}.ts',
  ],
  tests: ['test/lib/science/answering.test.ts', 'test/lib/answers/{lookup,annotate}/*.test.ts'],
};
