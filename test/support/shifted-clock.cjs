// Preloaded into the functions. Their clock is behind by the milliseconds in the file that CLOCK_FILE names.
const { readFileSync } = require('node:fs');

const { now } = Date;
Date.now = () => now() - Number(readFileSync(process.env.CLOCK_FILE, 'utf8'));
