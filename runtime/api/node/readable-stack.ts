import { attachedValue, type Inspect, readableMessage } from '../format/readable-message.ts';

/** Node prints an error's stack, message included. This is that stack with the values in full, if it differs. */
export function readableStack(error: Error, inspect: Inspect): string | undefined {
  const detail = attachedValue(error, 'detail');
  if (detail === undefined) return undefined;
  const { text, lines } = readableMessage(error, detail, inspect);
  const { message, stack = '' } = error;
  if (text === message && lines.length === 0) return undefined;
  const start = stack.indexOf(`: ${message}`);
  // An empty message, or one changed since the stack was made, is not in the first line.
  const frames = start < 0 ? (/\n +at .*/s.exec(stack)?.[0] ?? '') : stack.slice(start + message.length + 2);
  return [`${start < 0 ? error.name : stack.slice(0, start)}: ${text}`, ...lines].join('\n  ') + frames;
}
