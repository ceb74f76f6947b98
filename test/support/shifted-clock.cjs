// Preloaded into the functions. Their clock is behind by the milliseconds in the file that CLOCK_FILE names.
const { readFileSync } = require('node:fs');

const { now } = Date;
let [behind, readAt] = [0, 0];
Date.now = () => {
  if (now() > readAt + 10) [behind, readAt] = [Number(readFileSync(process.env.CLOCK_FILE, 'utf8')), now()];
  return now() - behind;
};
