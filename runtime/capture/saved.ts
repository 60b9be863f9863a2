// Built-ins that only the extras use. The core saves them, since the extras may load after the page has replaced them.
import '../api/core/intrinsics.ts';
import '../api/core/protocol.ts';
import '../api/polyfill/constructors.ts';
import { REVEAL_KEY } from '../wire/protocol.ts';

export const nativeLog = console.log;
export const REVEAL_SYMBOL = Symbol.for(REVEAL_KEY);
