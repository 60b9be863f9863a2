import { isValue, type Slot } from './shape.ts';

/** The tokens of a message in which every `value` is a placeholder. All patterns of a family are equally long. */
export type Pattern = readonly Slot[];

/** With fewer words in common, two messages are more different than alike. */
const MIN_SHARED_WORDS = 2;
/** Two plain words in one place may be two messages. Three are a list of things. */
const MIN_DISTINCT_WORDS = 3;

const ANYTHING: Slot = { kind: 'value', text: '', label: '' };

const same = (a: Slot, b: Slot): boolean => isValue(a) === isValue(b) && a.text === b.text;

const withoutDigits = ({ text }: Slot): string => text.replace(/\d+/g, '');

/** Whether every message of `specific` is one of `general`. */
export const covers = (general: Pattern, specific: Pattern): boolean =>
  general.every((slot, index) => {
    const other = specific[index] as Slot;
    return same(slot, other) || (isValue(slot) && other.kind !== 'wording');
  });

/** `a` and `b` with a placeholder wherever they differ, unless they differ in wording or have little in common. */
function merge(a: Pattern, b: Pattern): Pattern | undefined {
  const merged: Slot[] = [];
  let sharedWords = 0;
  let differences = 0;
  let onlyDigitsDiffer = true;
  for (const [index, slot] of a.entries()) {
    const other = b[index] as Slot;
    if (same(slot, other)) {
      if (!isValue(slot)) sharedWords++;
      merged.push(slot.label === other.label ? slot : ANYTHING);
      continue;
    }
    if (slot.kind === 'wording' || other.kind === 'wording') return undefined;
    // Two words in a row that both differ are another phrase: `card declined`, `network unreachable`.
    const follows = index > 0 && [a, b].every((it) => it[index]?.kind === 'word' && it[index - 1]?.kind === 'word');
    if (follows && merged[index - 1] === ANYTHING) return undefined;
    differences++;
    onlyDigitsDiffer &&= withoutDigits(slot) === withoutDigits(other);
    merged.push(ANYTHING);
  }
  const needed = onlyDigitsDiffer ? 1 : Math.max(MIN_SHARED_WORDS, differences);
  return differences > 0 && sharedWords >= needed ? merged : undefined;
}

/** Whether the examples show that each placeholder of `pattern` stands for data. */
function isProven(pattern: Pattern, examples: readonly Pattern[]): boolean {
  return pattern.every((slot, index) => {
    if (!isValue(slot)) return true;
    const seen = examples.map((example) => example[index] as Slot);
    return seen.some(({ kind }) => kind !== 'word') || new Set(seen.map(({ text }) => text)).size >= MIN_DISTINCT_WORDS;
  });
}

/** A pattern that holds `fresh` and some of `earlier`, if they give reason to believe in one. */
export function generalise(fresh: Pattern, earlier: readonly Pattern[]): Pattern | undefined {
  for (const other of earlier) {
    const merged = merge(fresh, other);
    if (merged && isProven(merged, [fresh, ...earlier.filter((it) => covers(merged, it))])) return merged;
  }
  return undefined;
}
