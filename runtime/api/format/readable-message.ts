import type { Template } from '../../wire/raw-message.ts';
import { getOwnPropertyDescriptor, getPrototypeOf, isArray, isObject } from '../core/intrinsics.ts';
import { parseWithDetail } from '../core/parse-detail.ts';
import { coerce, fill, fillCoerced, valueAt } from '../core/template.ts';

export type Inspect = (value: unknown) => string;

/** An error's message with its values in full, and a line for each detail that the message does not show. */
export interface ReadableMessage {
  readonly text: string;
  readonly lines: string[];
}

/** Only what the library attached: the same names, when another library assigns them, are enumerable. */
export function attachedValue(error: object, key: string): unknown {
  const descriptor = getOwnPropertyDescriptor(error, key);
  return descriptor?.enumerable ? undefined : descriptor?.value;
}

export const templateOf = (error: object, detail: unknown): Template | undefined =>
  parseWithDetail(attachedValue(error, 'rawMessage'), detail);

/** A value within a sentence: its own text if it has one, as strings and URLs do, or else its contents. */
export function inSentence(value: unknown, inspect: Inspect): string {
  try {
    const text = typeof value === 'function' || isArray(value) ? '' : coerce(value);
    return isObject(value) && /^(\[(object|unprintable) |$)/.test(text) ? inspect(value) : text;
  } catch {
    return inspect(value);
  }
}

/** The details apart from `named`. One that is no plain record is shown whole. */
function detailLines(detail: unknown, named: readonly string[] | undefined, inspect: Inspect): string[] {
  if (detail === undefined || (isArray(detail) && detail.length === 0)) return [];
  const isRecord = isObject(detail) && !getPrototypeOf(getPrototypeOf(detail) ?? detail);
  if (!named && !isRecord) return [`detail: ${inspect(detail)}`];
  return Object.keys(detail as object)
    .filter((key) => !named?.includes(key))
    .map((key) => {
      const property = getOwnPropertyDescriptor(detail as object, key);
      return `${key}: ${property?.get ? '[Getter]' : inspect(property?.value)}`;
    });
}

export function readableMessage(error: object, detail: unknown, inspect: Inspect): ReadableMessage {
  let text = coerce(valueAt(error, 'message') ?? '');
  const template = templateOf(error, detail);
  let named: readonly string[] | undefined;
  if (template) {
    // The message may have been added to or replaced. Only the stretch that the template produced is redone.
    const readable = fill(template, (key) => inSentence(valueAt(detail, key), inspect));
    if (!text.includes(readable)) text = text.replace(fillCoerced(template, detail), () => readable);
    if (text.includes(readable)) named = template.keys;
  }
  try {
    return { text, lines: detailLines(detail, named, inspect) };
  } catch {
    return { text, lines: [`detail: ${inspect(detail)}`] };
  }
}
