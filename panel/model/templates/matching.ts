/**
 * The values that make `parts` give `message`, if any do. Each value but the last is as short as it can be, which
 * finds a match whenever there is one and never backtracks.
 */
export function matchParts(parts: readonly string[], message: string): string[] | undefined {
  const first = parts[0] ?? '';
  if (parts.length <= 1) return message === first ? [] : undefined;
  const last = parts[parts.length - 1] as string;
  const end = message.length - last.length;
  if (end < first.length || !message.startsWith(first) || !message.endsWith(last)) return undefined;

  const values: string[] = [];
  let start = first.length;
  for (let index = 1; index < parts.length - 1; index++) {
    const part = parts[index] as string;
    const found = message.indexOf(part, start);
    if (found < 0 || found + part.length > end) return undefined;
    values.push(message.slice(start, found));
    start = found + part.length;
  }
  values.push(message.slice(start, end));
  return values;
}

/** Whether some message fits both templates. */
export function overlap(a: readonly string[], b: readonly string[]): boolean {
  const [startA = '', startB = ''] = [a[0], b[0]];
  if (a.length <= 1) return matchParts(b, startA) !== undefined;
  if (b.length <= 1) return matchParts(a, startB) !== undefined;
  const [endA = '', endB = ''] = [a.at(-1), b.at(-1)];
  return (startA.startsWith(startB) || startB.startsWith(startA)) && (endA.endsWith(endB) || endB.endsWith(endA));
}

export const literalLength = (parts: readonly string[]): number => parts.reduce((sum, part) => sum + part.length, 0);

/** Sorts the template that says most first. */
export const bySpecificity = (a: { parts: readonly string[] }, b: { parts: readonly string[] }): number =>
  literalLength(b.parts) - literalLength(a.parts) || a.parts.length - b.parts.length;
