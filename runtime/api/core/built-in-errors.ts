import type { ErrorClass } from './protocol.ts';

/** The language's error constructors, `Error` first. Older engines lack the last. */
export const ERROR_NAMES: readonly string[] = [
  'Error',
  'EvalError',
  'RangeError',
  'ReferenceError',
  'SyntaxError',
  'TypeError',
  'URIError',
  'AggregateError',
  'SuppressedError',
];

export const globalClass = (name: string): ErrorClass | undefined =>
  (globalThis as unknown as Record<string, ErrorClass | undefined>)[name];

export const isBuiltInError = (type: ErrorClass): boolean => ERROR_NAMES.some((name) => globalClass(name) === type);
