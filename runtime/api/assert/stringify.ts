// JSON for people, in the notation of ses: what JSON cannot say goes in square brackets.

const { stringify } = JSON;

function withSortedKeys(value: object): object {
  const keys = Object.keys(value);
  const sorted = [...keys].sort();
  if (sorted.every((key, index) => key === keys[index])) return value;
  return Object.fromEntries(sorted.map((key) => [key, (value as Record<string, unknown>)[key]]));
}

function standInForObject(value: object): unknown {
  if (value instanceof Error) return `[${value.name}: ${value.message}]`;
  if (Symbol.toStringTag in value) return `[${value[Symbol.toStringTag]}]`;
  return Array.isArray(value) ? value : withSortedKeys(value);
}

function standInForOther(value: unknown): unknown {
  if (typeof value === 'function') return `[Function ${value.name || '<anon>'}]`;
  if (typeof value === 'bigint') return `[${value}n]`;
  // A real string that starts with a bracket gets another pair, to tell it from the stand-ins.
  if (typeof value === 'string') return value[0] === '[' ? `[${value}]` : value;
  const fitsJson = value === null || typeof value === 'boolean' || Number.isFinite(value);
  return fitsJson ? value : `[${String(value)}]`;
}

export function stringifyQuoted(root: unknown, spaces?: string | number): string {
  const seen = new Set<object>();
  function replace(_key: string, value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return standInForOther(value);
    if (seen.has(value)) return '[Seen]';
    seen.add(value);
    return standInForObject(value);
  }
  try {
    return stringify(root, replace, spaces);
  } catch {
    return '[Something that failed to stringify]';
  }
}
