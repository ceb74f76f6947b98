import { buildIfStale } from '../../scripts/builder.ts';

/** End-to-end tests run the bundled handlers and the synthesized template, so those must match the source. */
export default buildIfStale;
