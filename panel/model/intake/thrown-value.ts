import type { Snapshot } from '../../../runtime/wire/snapshot.ts';
import { valueAt } from '../values/paths.ts';
import { isComposite, plainText, shapeOf } from '../values/text.ts';

/** Words to group by, for something that was thrown or logged and is neither an error nor a message. */
export function describeValue(value: Snapshot): string {
  if (value === '') return '(empty string)';
  if (!isComposite(value)) return plainText(value);
  const message = valueAt(value, ['message']);
  if (typeof message === 'string' && message !== '') return message;
  const type = valueAt(value, ['type']);
  if (value.c.endsWith('Event') && typeof type === 'string') return `${value.c} ${type}`;
  return value.t === 'object' && value.c === 'Object' ? `Object ${shapeOf(value)}` : value.c;
}

/** Splits `Uncaught TypeError: x`, which is all that the browser tells of an error in a worker. */
export function splitErrorText(text: string): { name: string | undefined; message: string } {
  const bare = text.replace(/^Uncaught (\(in promise\) )?/, '');
  const name = /^(\w{0,100}(?:Error|Exception))(?:: |$)/.exec(bare);
  return { name: name?.[1], message: bare.slice(name?.[0].length ?? 0) };
}
