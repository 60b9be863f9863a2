import type { Template } from '../../wire/raw-message.ts';
import { coerce } from '../core/template.ts';
import { inspect } from '../format/inspect.ts';
import { type Inspect, inSentence } from '../format/readable-message.ts';

export interface Formatted {
  readonly template: Template;
  readonly values: unknown[];
  /** How to show each of the values. */
  readonly conversions: Inspect[];
}

export const asText: Inspect = (value) => inSentence(value, inspect);

/** A conversion that shows the value as it is where converting it would throw. */
const converted =
  (convert: (value: never) => unknown): Inspect =>
  (value) => {
    try {
      return coerce(convert(value as never));
    } catch {
      return inspect(value);
    }
  };

const numeric = (convert: (value: never) => number): Inspect =>
  converted((value) =>
    typeof value === 'bigint' ? `${value}n` : typeof value === 'symbol' ? Number.NaN : convert(value),
  );

function conversionFor(letter: string): Inspect {
  if (letter === 's') return asText;
  if (letter === 'd') return numeric(Number);
  if (letter === 'i') return numeric((value) => Number.parseInt(value, 10));
  if (letter === 'f') return numeric(Number.parseFloat);
  return letter === 'j' ? converted(JSON.stringify) : inspect;
}

/** Reads arguments as the console does. A specifier with no argument left stays as typed. */
export function parseConsoleFormat(args: readonly unknown[]): Formatted {
  const hasFormat = typeof args[0] === 'string';
  const parts: string[] = [];
  const values: unknown[] = [];
  const conversions: Inspect[] = [];
  let part = '';
  let next = hasFormat ? 1 : 0;
  function take(conversion: Inspect): void {
    parts.push(part);
    part = '';
    values.push(args[next++]);
    conversions.push(conversion);
  }
  // Splitting on a captured pattern leaves the specifiers at the odd positions.
  (hasFormat ? (args[0] as string) : '').split(/(%[sdifoOjc%])/).forEach((piece, index) => {
    if (index % 2 === 0 || (piece !== '%%' && next >= args.length)) part += piece;
    else if (piece === '%%') part += '%';
    else if (piece === '%c') next++;
    else take(conversionFor(piece.slice(1)));
  });
  while (next < args.length) {
    if (next > 0) part += ' ';
    take(asText);
  }
  return { template: { parts: [...parts, part], keys: values.map((_, index) => `${index}`) }, values, conversions };
}
