/** Decoding takes several times a map's size in memory. */
export const MAX_MAP_BYTES = 50_000_000;

/** For one script from DevTools or one map from its server. */
export const LOAD_TIMEOUT_MS = 10_000;

/** An error can reach the panel before DevTools has heard of the script that threw it. */
export const LATE_SCRIPT_WAIT_MS = 1_500;

/** Scripts that did not turn up are remembered, so that each is waited for once. */
export const MAX_MISSING_SCRIPTS = 1_000;

/** After this the worker is taken to be stuck, and is replaced. */
export const ANALYSIS_TIMEOUT_MS = 45_000;

/** An idle worker is ended, which frees every syntax tree and map. */
export const WORKER_IDLE_MS = 60_000;
