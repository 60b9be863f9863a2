// Zips the built extension for the Chrome Web Store.
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { zipSync } from 'fflate';
import manifest from '../manifest.json' with { type: 'json' };

const FOLDER = 'dist/extension';

const files: Record<string, Uint8Array> = { LICENSE: readFileSync('LICENSE') };
for (const name of readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })) {
  const path = join(FOLDER, name);
  if (statSync(path).isFile()) files[name.replaceAll(sep, '/')] = readFileSync(path);
}
const zip = `dist/errorgram-${manifest.version}.zip`;
writeFileSync(zip, zipSync(files, { level: 9 }));
console.log(`Wrote ${zip}`);
