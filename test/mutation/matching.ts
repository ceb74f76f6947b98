export default {
  source: ['lib/answers/lookup/*.ts', 'lib/answers/annotate/{annotate,columns,row}.ts'],
  tests: ['test/lib/answers/{lookup,annotate}/*.test.ts'],
};
