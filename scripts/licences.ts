// The extension ships other people's code, so it ships their licences. Vite's own `build.license` leaves out workers.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const PACKAGE_FOLDER = /^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/;

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8').trim() : ''}\n`;
}

/** Every build gets a `collect`, and the main one `write` too. */
export function licences(): { collect(): Plugin; write(): Plugin } {
  const folders = new Set<string>();
  return {
    collect: () => ({
      name: 'errorgram:collect-licences',
      renderChunk(_code, { moduleIds }) {
        for (const id of moduleIds) {
          const folder = PACKAGE_FOLDER.exec(id.replaceAll('\\', '/'))?.[0];
          if (folder) folders.add(folder);
        }
      },
    }),
    write: () => ({
      name: 'errorgram:write-licences',
      generateBundle() {
        const source = [...folders]
          .sort()
          .map(noticeOf)
          .join(`\n${'-'.repeat(80)}\n\n`);
        this.emitFile({ type: 'asset', fileName: 'THIRD-PARTY-LICENSES.txt', source });
      },
    }),
  };
}
