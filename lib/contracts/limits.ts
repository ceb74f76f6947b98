export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** PubChem's documented limits, which apply to a whole organisation. */
export const PUBCHEM_LIMITS = {
  requestsPerSecond: 5,
  requestsPerMinute: 400,
  busySecondsPerMinute: 300,
  /** The server gives up on a request after this long. */
  requestMs: 30 * SECOND,
} as const;

/** Streams of requests. Each has one request open at most, and starts one a second at most. */
export const SLOTS = PUBCHEM_LIMITS.requestsPerSecond;

export const STEP_FUNCTIONS_LIMITS = { payloadBytes: 256 * 1024, historyEvents: 25_000 } as const;

/** 3,008 MB is the most that a new AWS account allows. */
export const FUNCTIONS = {
  planner: { memoryMb: 3008, timeoutSeconds: 900 },
  fetcher: { memoryMb: 1024, timeoutSeconds: 900 },
  parser: { memoryMb: 3008, timeoutSeconds: 900 },
  publisher: { memoryMb: 3008, timeoutSeconds: 900 },
  watchdog: { memoryMb: 256, timeoutSeconds: 30 },
} as const;

/** The least that `maxMemoryMb` may be, and the lowest cap that new accounts are known to have. */
export const LEAST_MEMORY_MB = 512;

export type FunctionName = keyof typeof FUNCTIONS;

/** About ten minutes of one slot, which leaves a third of the fetcher's time for slow replies. */
export const CHUNK_REQUESTS = 600;

/** About an hour. After a block each remaining chunk of the round still costs history events, so rounds stay short. */
export const ROUND_REQUESTS = 6 * SLOTS * CHUNK_REQUESTS;

/** A fetcher saves its replies this often, so a crash repeats at most `SLOTS` times as many requests. */
export const CHECKPOINT_REQUESTS = 20;

/** Identifiers in a request, unless PubChem times out. Its only stated limit is the 30 s; other clients send as many. */
export const BATCH_SIZES = { properties: 500, synonyms: 100, inchikeys: 100 } as const;

export const LISTS_PER_RUN = 20;

/** Times that the state machine tries a Lambda task again after a crash or a throttle. */
export const TASK_RETRIES = 4;

export const MAX_AGE_DAYS = { found: 90, notFound: 14, heading: 7 } as const;

/** A run that would lose more than this share of the published rows needs `force`. */
export const LOSS_LIMIT = 1 / 5;

/** The conditions that a user may ask about, and the pH that is assumed. They are in °C and mol/L, and start at 0. */
export const [HIGHEST_PH, BLOOD_PH, HIGHEST_TEMPERATURE, MOST_IONIC_STRENGTH] = [14, 7.4, 60, 1];
