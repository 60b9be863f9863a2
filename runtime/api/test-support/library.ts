// Every entry point but the polyfill, as one copy of the library.
export * from '../entries/assert.ts';
export * from '../entries/index.ts';
export * from '../entries/reporter.ts';
