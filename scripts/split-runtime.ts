// Builds the runtime's two scripts: see runtime/wire/extras.ts. A module that the core imports is in the core alone, and
// what the extras import from it is lent to them as an array.
import { resolve } from 'node:path';
import { type ImportSpecifier, parse } from 'acorn';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { minifySync } from 'vite';

const CORE = 'extension/page.iife.ts';
const EXTRAS = 'extension/extras.iife.ts';
const LENT = 'lent-to-extras';

/** An export of one of the core's modules. */
interface Lent {
  readonly name: string;
  readonly path: string;
}

async function bundle(entry: string, options: BuildOptions = {}): Promise<{ code: string; inputs: Set<string> }> {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    format: 'esm',
    target: 'chrome133',
    minifySyntax: true,
    ...options,
    bundle: true,
    write: false,
    metafile: true,
  });
  return { code: outputFiles[0]?.text ?? '', inputs: new Set(Object.keys(metafile.inputs).map((it) => resolve(it))) };
}

const leavingOut = (paths: Set<string>): Plugin => ({
  name: 'leaving-out',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\./ }, ({ path: relative, resolveDir }) => {
      const path = resolve(resolveDir, relative);
      return paths.has(path) ? { path, external: true, sideEffects: false } : undefined;
    }),
});

/** Supplies the core's `lentToExtras`. */
const lending = (lent: Lent[]): Plugin => ({
  name: 'lending',
  setup({ onResolve, onLoad }) {
    const imports = lent.map(({ name, path }, at) => `import { ${name} as _${at} } from ${JSON.stringify(path)};`);
    const contents = `${imports.join('')} export const lentToExtras = [${lent.map((_, at) => `_${at}`)}];`;
    onResolve({ filter: new RegExp(LENT) }, () => ({ path: LENT, namespace: LENT }));
    onLoad({ filter: /./, namespace: LENT }, () => ({ contents, resolveDir: '.' }));
  },
});

/** Turns a module into a function that takes its imports from an array, and says what that array must hold. */
function asFunction(code: string): { source: string; lent: Lent[] } {
  const lent: Lent[] = [];
  const locals: string[] = [];
  let body = '';
  for (const statement of parse(code, { ecmaVersion: 'latest', sourceType: 'module' }).body) {
    if (statement.type !== 'ImportDeclaration') {
      body += `${code.slice(statement.start, statement.end)};`;
      continue;
    }
    const path = String(statement.source.value);
    for (const { imported, local } of statement.specifiers as ImportSpecifier[]) {
      const name = code.slice(imported.start, imported.end);
      const known = lent.findIndex((it) => it.name === name && it.path === path);
      locals.push(`${known < 0 ? lent.push({ name, path }) - 1 : known}:${local.name}`);
    }
  }
  // An array pattern would call the page's iterator.
  return { source: `function(lentByCore,coreParts){"use strict";const{${locals}}=lentByCore;${body}}`, lent };
}

/** `extras` is the source of one function. */
export async function splitRuntime(): Promise<{ core: string; extras: string }> {
  const { inputs } = await bundle(CORE);
  const { code } = await bundle(EXTRAS, { plugins: [leavingOut(inputs)] });
  const { source, lent } = asFunction(minifySync(EXTRAS, code, { module: true }).code);
  const core = await bundle(CORE, { inject: [LENT], plugins: [lending(lent)] });
  return { core: minifySync(CORE, core.code, { module: true }).code, extras: source };
}
