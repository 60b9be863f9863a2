// The runtime comes in two scripts. Every frame gets the core, which records. The extras, which supply `Error.new`,
// pause, capture and open objects, go only where they may be wanted, and can arrive after the page's own scripts.
//
// The extras are one function, which their script leaves on the window. The relay then vouches for its source text, and
// the core calls it only if the two agree. All that the function uses is passed to it, but for the error constructors,
// which are the page's to change anyway. So a copy that the page made would do just the same, and nothing else can
// pose as it to read hidden values.

/** The window's property that holds the function until the core takes it. */
export const EXTRAS_NAME = '__errorgramExtras__';

/** Dispatched on the relay's end of the port, which no page code can get hold of. Its `data` is the source text. */
export const VOUCH_EVENT = 'vouch';

/** The build's two files. They have to run in this order. */
export const EXTRAS_SCRIPTS = [
  { file: 'extension/extras.iife.js', world: 'MAIN' },
  { file: 'extension/relay-extras.iife.js', world: 'ISOLATED' },
] as const;
