import { runInNewContext } from 'node:vm';
import { TemplateFinder } from '../../templates/finder.ts';
import type { PlainMessage } from '../../templates/types.ts';
import { analyseStack } from '../analyse.ts';
import { Library } from '../library.ts';

export const ORIGIN = 'https://shop.example/';
export const APP = `${ORIGIN}app.js`;

/** A library of the given files, and the maps that it has asked for. */
export function libraryOf(files: Record<string, string>) {
  const requested: string[] = [];
  const read = async (url: string) => files[url.slice(ORIGIN.length)] ?? Promise.reject(new Error('it is not there'));
  const library = new Library({
    resource: async (url) => ({ text: await read(url), isDocument: url.endsWith('.html') }),
    map(url) {
      requested.push(url);
      return url.startsWith('data:') ? fetch(url).then((response) => response.text()) : read(url);
    },
  });
  return { library, requested };
}

/** Runs a script in V8, so that the stack is a real one, and gives the first thing that it throws or logs. */
export function run(code: string): PlainMessage {
  const seen: { name: string; message: string; stack?: string }[] = [];
  function error(message: string) {
    seen.push({ name: 'console.error', message });
    Error.captureStackTrace(seen.at(-1), error);
  }
  try {
    runInNewContext(
      code,
      { console: { error }, id: 7, user: { name: 'Ann Lee' } },
      { filename: APP, displayErrors: false },
    );
  } catch (thrown) {
    seen.push(thrown);
  }
  const [{ name, message, stack }] = seen;
  const frames = stack.split('\n').filter((line) => line.includes(APP) || line.endsWith('(<anonymous>)'));
  return { name, message, stack: frames.join('\n') };
}

export async function matchIn(files: Record<string, string>, message: PlainMessage) {
  const finder = new TemplateFinder();
  finder.learnSource(message.stack, (await analyseStack(message.stack, libraryOf(files).library)).templates);
  return finder.find(message);
}

export const matchOf = (code: string) => matchIn({ 'app.js': code }, run(code));
