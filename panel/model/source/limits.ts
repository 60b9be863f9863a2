/** A page can raise `Error.stackTraceLimit` as far as it likes. */
export const MAX_FRAMES = 100;
