// Bounds on rendering one value. Whatever they cut is marked in the output.

/** Deeper than any hand-written structure, and far from the stack limit. */
export const MAX_DEPTH = 10;

/** Items of one array, map or object; also the aggregated errors of one error. */
export const MAX_ITEMS = 100;

/** Objects in all: depth and width alone would let shared references multiply without end. */
export const MAX_OBJECTS = 2_000;

/** Characters of one string inside a value. */
export const MAX_STRING = 10_000;

/** Errors in one tree of causes, which getters could make endless. */
export const MAX_ERRORS = 200;
