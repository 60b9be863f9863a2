import { isObject, ownValue } from '../wire/builtins.ts';
import { NativeError, nativeStack } from './natives.ts';
import { framesOf } from './read-error.ts';

const { set } = Reflect;
const { captureStackTrace } = Error;
/** V8's default. Templates are often a few frames up, behind a logging helper. */
const FRAME_COUNT = 10;

/** The frames below the call to `boundary`, whatever the page did to `stackTraceLimit` or `prepareStackTrace`. */
export function callStack(boundary: (...args: never[]) => unknown): string {
  const limit = ownValue(NativeError, 'stackTraceLimit');
  const prepare = ownValue(NativeError, 'prepareStackTrace');
  const raiseLimit = typeof limit === 'number' && limit < FRAME_COUNT;
  // If the page's formatter cannot be set aside, it would see our stack: go without.
  if (isObject(prepare) && !set(NativeError, 'prepareStackTrace', undefined)) return '';
  if (raiseLimit) set(NativeError, 'stackTraceLimit', FRAME_COUNT);
  try {
    const holder = { __proto__: null };
    captureStackTrace(holder, boundary);
    const stack = nativeStack(holder);
    return typeof stack === 'string' ? framesOf(stack, '') : '';
  } finally {
    if (raiseLimit) set(NativeError, 'stackTraceLimit', limit);
    if (isObject(prepare)) set(NativeError, 'prepareStackTrace', prepare);
  }
}
