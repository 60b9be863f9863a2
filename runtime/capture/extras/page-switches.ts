// What the extras change in the page while its site is active, and change back afterwards.
import { installPolyfill } from '../../api/install-polyfill.ts';
import type { Observer } from '../../api/polyfill/wrap-constructor.ts';
import type { Controls } from '../controls.ts';
import { nativeConsole } from '../natives.ts';
import { methodSwitch } from '../wrappers.ts';
import { whenSesLoads } from './ses-console.ts';
import { watchTasks } from './tasks.ts';

/** Gives a function to call after each change of the controls. */
export function pageSwitches(controls: Controls, observer: Observer, onSes: () => void): () => void {
  let removePolyfill: (() => void) | undefined;
  function switchPolyfill(): void {
    if (controls.isActive && !controls.hasYielded) {
      removePolyfill ??= installPolyfill(observer);
    } else {
      removePolyfill?.();
      removePolyfill = undefined;
    }
  }
  const switchTasks = methodSwitch(nativeConsole, 'createTask', watchTasks);
  const switchSesWatch = whenSesLoads(() => {
    onSes();
    controls.hasYielded = true;
    switchPolyfill();
  });
  return () => {
    switchTasks(controls.isActive);
    switchPolyfill();
    switchSesWatch(controls.isActive);
  };
}
