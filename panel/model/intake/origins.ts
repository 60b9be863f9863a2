import { formatRawMessage, type Template } from '../../../runtime/wire/raw-message.ts';
import { FROM_TEXT, type Origin } from '../store/row.ts';
import type { FoundTemplate } from '../templates/types.ts';

export const range = (from: number, below: number): number[] =>
  Array.from({ length: Math.max(below - from, 0) }, (_, index) => from + index);

const numbered = (parts: readonly string[]): Template => ({ parts, keys: range(0, parts.length - 1).map(String) });

/** Adds a placeholder for each argument that follows the message. */
function withTrailing({ parts, keys }: Template, count: number): Template {
  if (count === 0) return { parts, keys };
  const next = Math.max(-1, ...keys.map(Number).filter(Number.isFinite)) + 1;
  const last = parts.at(-1) as string;
  const opening = last === '' && keys.length === 0 ? '' : `${last} `;
  return {
    parts: [...parts.slice(0, -1), opening, ...range(1, count).map(() => ' '), ''],
    keys: [...keys, ...range(next, next + count).map(String)],
  };
}

/** What is known of an occurrence before its template is. */
export interface Source {
  readonly name: string;
  readonly errorName: string;
  /** The name that the page matches on, or undefined where it has nothing to match. */
  readonly matchedName: string | undefined;
  /** Where the page holds the values that follow the message. */
  readonly trailingSlots: readonly number[];
}

function originOf(source: Source, lead: Template, slots: readonly number[], matched: readonly string[]): Origin {
  const { name, errorName, matchedName, trailingSlots } = source;
  return {
    name,
    errorName,
    template: withTrailing(lead, trailingSlots.length),
    kind: 'declared',
    labels: [],
    slots: [...slots, ...trailingSlots],
    found: undefined,
    matcher: matchedName === undefined ? undefined : { name: matchedName, parts: matched },
  };
}

export const declaredOrigin = (source: Source, template: Template): Origin =>
  originOf(source, template, range(0, template.keys.length), [formatRawMessage(template)]);

export const formatOrigin = (
  source: Source,
  format: string,
  parts: readonly string[],
  slots: readonly number[],
): Origin => originOf(source, numbered(parts), slots, [format]);

export function foundOrigin(source: Source, found: FoundTemplate): Origin {
  const slots = found.parts.slice(1).map(() => FROM_TEXT);
  return {
    ...originOf(source, numbered(found.parts), slots, found.parts),
    kind: found.kind,
    labels: found.labels,
    found,
  };
}

/** The inverse of the above, for when a better template arrives. */
export const sourceOf = ({ name, errorName, matcher, slots }: Origin): Source => ({
  name,
  errorName,
  matchedName: matcher?.name,
  trailingSlots: slots.filter((slot) => slot !== FROM_TEXT),
});
