// Wires the core together. It must run before the page's first script.
import { HOOK_KEY } from '../wire/hook.ts';
import { makeActivation } from './activation.ts';
import type { Channel } from './channel.ts';
import { obey } from './commands.ts';
import { listenToPage } from './listeners.ts';
import { makeHook } from './make-hook.ts';
import { pageEvents } from './page-events.ts';
import { makeParts, type Parts } from './parts.ts';
import type { Recorder } from './recorder.ts';
import './saved.ts';

export interface Start {
  readonly isActive: boolean;
  readonly pause: Parts['pause'];
  openChannel(): Channel;
  /** Sets `parts.extras` if they are to be had. It is asked at each change of the settings. */
  bringExtras(parts: Parts): void;
}

/** Gives nothing where a runtime has started already. */
export function startRuntime({ isActive, pause, openChannel, bringExtras }: Start): Recorder | undefined {
  const hookSymbol = Symbol.for(HOOK_KEY);
  if (Object.hasOwn(globalThis, hookSymbol)) return undefined;

  const parts = makeParts(openChannel(), pause);
  const activate = makeActivation(parts, parts.channel.bringsErrors ? () => {} : listenToPage(pageEvents(parts)));
  const configure: typeof activate = (changes) => {
    bringExtras(parts);
    activate(changes);
  };
  parts.channel.onCommand((command) => parts.guarded(() => obey(parts, configure, command)));
  Object.defineProperty(globalThis, hookSymbol, { value: makeHook(parts) });
  configure({ active: isActive });
  return parts.recorder;
}
