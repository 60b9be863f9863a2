import { ownValue } from '../wire/builtins.ts';
import { realm } from './natives.ts';

/** ses sets this global as it loads. */
export const SES_SYMBOL = Symbol.for('MAKE_CAUSAL_CONSOLE_FROM_LOGGER_KEY_FOR_SES_AVA');

export const hasSes = (): boolean => ownValue(realm, SES_SYMBOL) !== undefined;
