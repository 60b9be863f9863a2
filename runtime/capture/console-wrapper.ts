import { defineProperty, ownValue } from '../wire/builtins.ts';
import { CONSOLE_METHODS, type ConsoleMethod } from '../wire/report.ts';
import { framelessWrapper } from './frameless-wrapper.ts';

/** ses replaces the global later, and then prints through this one. */
const nativeConsole = console;

const assign = (method: ConsoleMethod, value: unknown): boolean =>
  defineProperty(nativeConsole, method, { __proto__: null, value } as PropertyDescriptor);

/** Returns false to keep the call from the Console. */
type Observer = (method: ConsoleMethod, args: unknown[]) => boolean;

function methodSwitch(method: ConsoleMethod, observe: Observer): (wanted: boolean) => void {
  let recording = false;
  let original: unknown;
  let wrapper: unknown;
  return (wanted) => {
    recording = wanted;
    const current = ownValue(nativeConsole, method);
    if (wanted && !wrapper && typeof current === 'function') {
      const made = framelessWrapper(
        current as () => void,
        nativeConsole,
        (args) => !recording || observe(method, args),
      );
      original = current;
      if (assign(method, made)) wrapper = made;
    } else if (!wanted && wrapper && current === wrapper && assign(method, original)) {
      // If another tool has wrapped ours since, ours stays in its chain and only stops recording.
      wrapper = undefined;
    }
  };
}

/** Gives a function that wraps or restores the console's methods to suit the settings. */
export function consoleSwitch(observe: Observer): (active: boolean, verbose: boolean) => void {
  const switches = CONSOLE_METHODS.map((method) => ({
    set: methodSwitch(method, observe),
    isVerbose: method === 'log' || method === 'info' || method === 'debug',
  }));
  return (active, verbose) => {
    for (let index = 0; index < switches.length; index++) {
      const { set, isVerbose } = switches[index] as (typeof switches)[number];
      set(active && (verbose || !isVerbose));
    }
  };
}
