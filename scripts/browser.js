import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** @param {string} command @returns {string | undefined} */
export function findOnPath(command) {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, command))
    .find((file) => existsSync(file));
}

/** @returns {Promise<string | undefined>} the Chromium to drive, if one is installed */
export async function findBrowser() {
  const chosen = process.env.CHROMIUM_PATH;
  if (chosen) {
    if (!existsSync(chosen)) throw new Error(`CHROMIUM_PATH is ${chosen}, but there is no such file.`);
    return chosen;
  }
  const onPath = findOnPath('chromium');
  if (onPath) return onPath;
  const { chromium } = await import('playwright');
  return existsSync(chromium.executablePath()) ? chromium.executablePath() : undefined;
}
