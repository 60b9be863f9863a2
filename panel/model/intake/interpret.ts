// Decides what a report's template is made of: something declared, or a text whose template is still to be found.
import type { Head, Report } from '../../../runtime/wire/report.ts';
import { parseSnapshot, type SnapshotText } from '../../../runtime/wire/snapshot.ts';
import { readHead } from '../../../runtime/wire/validate.ts';
import { BoundedCache } from '../memo.ts';
import type { Origin } from '../store/row.ts';
import { hasHidden } from '../values/redact.ts';
import { interleave, isComposite, plainTextOf } from '../values/text.ts';
import { parseFormat } from './console-format.ts';
import { declaredOrigin, formatOrigin, range, type Source } from './origins.ts';
import { describeValue, splitErrorText } from './thrown-value.ts';

export type Interpretation =
  | { readonly origin: Origin; readonly values: readonly SnapshotText[] }
  | {
      readonly origin?: undefined;
      readonly source: Source;
      readonly text: string;
      readonly values: readonly SnapshotText[];
    };

type Values = readonly SnapshotText[];
/** Worked out once for a head, a format string and a number of values. */
type Plan = (message: string, values: Values) => Interpretation;

const hasWords = (parts: readonly string[]): boolean => parts.some((part) => /[\p{L}\p{N}]/u.test(part));
const isObjectText = (text: SnapshotText): boolean => text[0] === '{' && isComposite(parseSnapshot(text));
const pick = (values: Values, slots: readonly number[]): Values => slots.map((slot) => values[slot] ?? '');

function sourceFor({ kind, name, errorName = '' }: Head, trailingSlots: readonly number[]): Source {
  const matchedName = kind === 'console' ? name : kind === 'error' ? '' : undefined;
  return { name, errorName, matchedName, trailingSlots };
}

/** The text was put together here, so the page would not recognise it. */
function derivedText(head: Head, text: string, values: Values, slots: readonly number[]): Interpretation {
  return { source: { ...sourceFor(head, slots), matchedName: undefined }, text, values: pick(values, slots) };
}

/** A template with no words identifies nothing, so its values are read as the message. Objects still follow it. */
function wordless(
  head: Head,
  parts: readonly string[],
  slots: readonly number[],
  values: Values,
  after: number,
): Interpretation {
  const objects = slots.filter((slot) => isObjectText(values[slot] ?? ''));
  const texts = slots.map((slot) => {
    const value = values[slot] ?? '';
    return objects.includes(slot) || value === '""' ? describeValue(parseSnapshot(value)) : plainTextOf(value);
  });
  return derivedText(head, interleave(parts, texts), values, [...objects, ...range(after, values.length)]);
}

function planFor(head: Head, format: string, count: number): Plan {
  const { template, kind } = head;
  if (template) {
    const origin = declaredOrigin(sourceFor(head, range(template.keys.length, count)), template);
    const slots = range(0, template.keys.length);
    // A hidden value must not become part of a template, which exports show.
    const stands = hasWords(template.parts) || template.keys.some((key) => !/^\d/.test(key));
    return (_message, values) =>
      stands || values.some(hasHidden)
        ? { origin, values }
        : wordless(head, template.parts, slots, values, slots.length);
  }
  if (kind === 'text') {
    return (text) => {
      const { name = head.name, message } = splitErrorText(text);
      return derivedText({ ...head, name }, message, [], []);
    };
  }
  const { parts, slots, consumed } = parseFormat(format, count);
  if (consumed > 0 && (slots.length === 0 || !hasWords(parts))) {
    return (_message, values) => wordless(head, parts, slots, values, consumed);
  }
  const source = sourceFor(head, range(consumed, count));
  if (consumed > 0) {
    const origin = formatOrigin(source, format, parts, slots);
    return (_message, values) => ({ origin, values: consumed === slots.length ? values : pick(values, origin.slots) });
  }
  return (text, values) => {
    if (text !== '' || kind === 'error') return { source, text, values };
    if (count > 0) return wordless(head, ['', ''], [0], values, 1);
    return derivedText(head, head.name === 'console.assert' ? 'Assertion failed' : '', [], []);
  };
}

export class Interpreter {
  readonly #plans = new BoundedCache<string, BoundedCache<string | number, Plan | null>>();

  /** Undefined for a report whose head is malformed. */
  interpret({ head, message, values }: Pick<Report, 'head' | 'message' | 'values'>): Interpretation | undefined {
    const format = values.length > 0 && message.includes('%') ? message : '';
    const plans = this.#plans.get(head, () => new BoundedCache());
    const plan = plans.get(format === '' ? values.length : `${values.length} ${format}`, () => {
      const parsed = readHead(head);
      return parsed ? planFor(parsed, format, values.length) : null;
    });
    return plan?.(message, values as Values);
  }
}
