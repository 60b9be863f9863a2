// The last build steps for the scripts that run in other people's pages.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { CrxPlugin } from '@crxjs/vite-plugin';
import { minifySync } from 'vite';
import { EXTRAS_NAME, EXTRAS_SCRIPTS } from '../runtime/wire/extras.ts';
import { splitRuntime } from './split-runtime.ts';

const PAUSE_SOURCE = `// Errorgram stopped here because the occurrence that you asked for is happening.
// Your code is the next frame in the Call Stack pane. Select it, or step out, to see its variables.
debugger;
`;

/**
 * Puts the lines on DevTools' ignore list, so that stepping skips them. `pause` stays off that list, where its
 * `debugger` statement would be skipped too. The map is inline: a file of its own would have to be web-accessible.
 */
function withIgnoreList(code: string, pause?: string): string {
  const map = {
    version: 3,
    sources: ['errorgram-runtime.js', ...(pause ? ['errorgram-breakpoint.js'] : [])],
    sourcesContent: ["// Errorgram's runtime.\n", ...(pause ? [PAUSE_SOURCE] : [])],
    ignoreList: [0],
    names: [],
    // Each line of the code maps to the start of the first source, and the pause to line 3 of the second.
    mappings: `${'AAAA;'.repeat(code.split('\n').length)}${pause ? 'ACEA' : ''}`,
  };
  const url = `data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}`;
  return `${code}\n${pause ?? ''}\n//# sourceMappingURL=${url}`;
}

const withPause = (code: string): string =>
  withIgnoreList(`(pausedByErrorgram=>{"use strict";\n${code}\n})(`, 'function pausedByErrorgram(){debugger});');

/**
 * crxjs builds each content script with an option that Vite 8 has no use for, in a configuration that we cannot reach.
 * Rolldown says so straight to the console, once for each. The output is the same, so that one line is left out.
 */
function dropObsoleteOptionWarning(): void {
  const { warn } = console;
  console.warn = (...args: unknown[]) => {
    if (!/inlineDynamicImports.* option is ignored/.test(String(args[0]))) warn(...args);
  };
}

export function injectedScripts(): CrxPlugin {
  dropObsoleteOptionWarning();
  return {
    name: 'errorgram:injected-scripts',
    apply: 'build',
    enforce: 'post',
    buildStart() {
      // The content scripts are built apart, so watch mode does not know their imports.
      for (const folder of ['runtime', 'extension']) {
        const files = readdirSync(folder, { recursive: true, encoding: 'utf8' });
        for (const file of files.filter((name) => name.endsWith('.ts'))) this.addWatchFile(join(folder, file));
      }
    },
    renderCrxManifest(manifest) {
      // The browser injects our scripts itself. A web-accessible one would let any site detect the extension.
      const { web_accessible_resources: _, ...rest } = manifest;
      return rest;
    },
    generateBundle: {
      order: 'post',
      async handler(_options, bundle) {
        const rewrite = (name: string, change: (code: string) => string): void => {
          const script = bundle[name];
          if (script?.type !== 'asset') throw new Error(`${name} was not built.`);
          script.source = change(minifySync(name, String(script.source)).code);
        };
        // crxjs builds each script whole, so it cannot make two that share their modules.
        const { core, extras } = await splitRuntime();
        const [inPage, inRelay] = EXTRAS_SCRIPTS;
        rewrite('extension/page.iife.js', () => withPause(core));
        rewrite(inPage.file, () => withIgnoreList(`window.${EXTRAS_NAME}=${extras};`));
        rewrite(inRelay.file, (code) => `(extrasSource=>{${code}})(${JSON.stringify(extras)});`);
        rewrite('extension/worker.iife.js', withPause);
      },
    },
  };
}
