// Fresh realms with the library in them, so that tests can change built-ins freely.
import { fileURLToPath } from 'node:url';
import { constants, createContext, runInContext } from 'node:vm';
import { build } from 'vite';

/** One script that sets the global `name` to the exports of a module of the library. Each run is a new copy. */
export async function bundle(module, name, minify = false) {
  const entry = fileURLToPath(new URL(`../${module}`, import.meta.url));
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    build: { write: false, minify, lib: { entry, name, formats: ['iife'] } },
  });
  return `'use strict';${output[0].code}`;
}

/** `run` takes a script, or a function to call in the realm; its result is copied out. */
export function newRealm(...scripts) {
  // An ordinary global object, as in a browser, in place of one that Node intercepts.
  const context = createContext(constants.DONT_CONTEXTIFY);
  const load = (script) => void runInContext(script, context, { filename: 'library.js' });
  for (const script of scripts) load(script);
  const run = (code) =>
    structuredClone(
      runInContext(typeof code === 'function' ? `'use strict';(${code})()` : code, context, { filename: 'page.js' }),
    );
  return { load, run };
}

/** Plants a hook that lists its calls in `calls`, as the extension would before the page's first script. */
export const PLANT_HOOK = `
  globalThis.calls = [];
  globalThis[Symbol.for('errorgram.hook')] = Object.freeze({
    version: 1,
    created: (error, description) => void calls.push({ method: 'created', error, description }),
    described: (message, description, text) => void calls.push({ method: 'described', message, description, text }),
    noted: (error, description) => void calls.push({ method: 'noted', error, description }),
    yieldPolyfill: () => void globalThis.uninstall?.(),
    constructed() {},
  });`;

/** Installs the polyfill as the extension does. It needs `install-polyfill.ts` bundled as `injected`. */
export const INJECT = `
  globalThis.seen = { created: [], constructed: [] };
  globalThis.inject = () => injected.installPolyfill({
    created: (error, description) => void seen.created.push({ error, description }),
    constructed: (error) => void seen.constructed.push(error),
  });`;
