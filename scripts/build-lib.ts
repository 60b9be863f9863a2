// Builds the npm library into dist/lib:
//   esm/   for bundlers and browsers, one file a module, so that what is unused drops out
//   cjs/   for Node
//   node/  ES modules that re-export cjs/, so that `import` and `require` share one reporter and its hidden values
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type Rolldown } from 'vite';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const OUT = join(ROOT, 'dist/lib');
const ENTRIES = ['index', 'index-node', 'polyfill', 'assert', 'reporter'];

const entryFile = (entry: string, extension: string): string => `api/entries/${entry}.${extension}`;

function write(path: string, text: string): void {
  mkdirSync(dirname(join(OUT, path)), { recursive: true });
  writeFileSync(join(OUT, path), text);
}

async function buildScripts(): Promise<Rolldown.RolldownOutput[]> {
  const layout = { preserveModules: true, preserveModulesRoot: join(ROOT, 'runtime'), entryFileNames: '[name].js' };
  const output: Rolldown.OutputOptions[] = [
    { ...layout, format: 'es', dir: join(OUT, 'esm') },
    // Strict mode keeps values out of stack-trace hooks. Frozen exports keep them from code that swaps a function.
    { ...layout, format: 'cjs', dir: join(OUT, 'cjs'), strict: true, outro: 'Object.freeze(exports);' },
  ];
  const entry = ENTRIES.map((name) => join(ROOT, 'runtime', entryFile(name, 'ts')));
  return (await build({
    configFile: false,
    root: ROOT,
    publicDir: false,
    logLevel: 'warn',
    build: { lib: { entry }, target: 'es2022', minify: false, emptyOutDir: false, rolldownOptions: { output } },
  })) as Rolldown.RolldownOutput[];
}

function writeNodeEntries(esm: Rolldown.RolldownOutput): void {
  for (const entry of ENTRIES.filter((name) => name !== 'index')) {
    const file = entryFile(entry, 'js');
    const chunk = esm.output.find(({ fileName }) => fileName === file) as Rolldown.OutputChunk;
    write(`node/${entry}.js`, `export { ${chunk.exports.join(', ')} } from '../cjs/${file}';\n`);
  }
}

/** Each format gets its own declarations, because TypeScript takes their module kind from the folder. */
function buildTypes(): void {
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  const esm = join(OUT, 'esm');
  execFileSync(process.execPath, [tsc, '-p', join(ROOT, 'scripts/tsconfig.lib.json'), '--outDir', esm], {
    stdio: ['ignore', 2, 2],
  });
  for (const file of readdirSync(esm, { recursive: true, encoding: 'utf8' })) {
    if (!file.endsWith('.d.ts')) continue;
    const text = readFileSync(join(esm, file), 'utf8').replace(/(['"]\.[^'"]*)\.ts(['"])/g, '$1.js$2');
    for (const format of ['esm', 'cjs']) write(`${format}/${file}`, text);
  }
}

rmSync(OUT, { recursive: true, force: true });
const [esm] = await buildScripts();
writeNodeEntries(esm as Rolldown.RolldownOutput);
buildTypes();
// `sideEffects` is declared here, since in the root package.json it would apply to the extension's build too.
write('esm/package.json', JSON.stringify({ type: 'module', sideEffects: [`./${entryFile('polyfill', 'js')}`] }));
write('cjs/package.json', JSON.stringify({ type: 'commonjs' }));
