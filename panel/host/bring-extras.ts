import browser, { type Scripting } from 'webextension-polyfill';
import { EXTRAS_SCRIPTS } from '../../runtime/wire/extras.ts';

/** Runs the runtime's extras in a document that loaded before any panel was open. */
export async function bringExtras(target: Scripting.InjectionTarget): Promise<void> {
  try {
    for (const { file, world } of EXTRAS_SCRIPTS)
      await browser.scripting.executeScript({ target, files: [file], world, injectImmediately: true });
  } catch {
    // The document has gone. If it returns, it is asked again.
  }
}
