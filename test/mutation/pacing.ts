import { readFileSync } from 'node:fs';

/** Stryker's range for the lines from one declaration up to another, so that it follows them when the file changes. */
function between(file, first, next) {
  const lines = readFileSync(file, 'utf8').split('\n');
  const [start, end] = [first, next].map((text) => lines.findIndex((line) => line.includes(text)));
  if (start < 0 || end < start) throw new Error(`${file} has no "${first}" followed by "${next}"`);
  return `${file}:${start + 1}-${end}`;
}

export default {
  source: [
    'lib/pipeline/pubchem/{fetcher,gate,pace,slot,throttling,transport}.ts',
    // Whether a reply is a block, an answer, or a reason to ask again. The rest of the file reads what it says.
    between('lib/pipeline/pubchem/replies.ts', 'function throttlingHeader(', 'function faultOf('),
    'lib/pipeline/run/fetcher/{fetch-chunk,task-token}.ts',
    'lib/pipeline/run/planner/halts.ts',
    'lib/pipeline/store/gate.ts',
  ],
  tests: [
    'test/lib/pipeline/pubchem/{fetcher,replies,slot,transport-timing}.test.ts',
    'test/lib/pipeline/run/{fetch-chunk,halts}.test.ts',
    'test/lib/pipeline/store/gate.test.ts',
  ],
};
