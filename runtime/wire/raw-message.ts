// The grammar of raw messages such as `Got $0 from $host`. It calls no built-in method, so a page cannot alter it.

/** Literal text around placeholders: `parts` has one more item than `keys`. */
export interface Template {
  readonly parts: readonly string[];
  /** An index (`'0'`) or a name (`'host'`) for each placeholder, in order of appearance. A key may repeat. */
  readonly keys: readonly string[];
}

const isDigit = (char: string): boolean => char >= '0' && char <= '9';

const isNameChar = (char: string): boolean =>
  isDigit(char) || char === '_' || (char >= 'a' && char <= 'z') || (char >= 'A' && char <= 'Z');

const charAt = (text: string, index: number): string => (index < text.length ? (text[index] as string) : '');

/** The run of digits, or the name, that starts at `start`. */
function keyAt(raw: string, start: number): string {
  const belongs = isDigit(charAt(raw, start)) ? isDigit : isNameChar;
  let key = '';
  for (let index = start; belongs(charAt(raw, index)); index++) key += raw[index];
  return key;
}

/** Placeholders that `resolves` rejects stay as typed. If it rejects all of them, `raw` is no template. */
export function parseRawMessage(raw: string, resolves: (key: string) => boolean): Template | undefined {
  const parts: string[] = [];
  const keys: string[] = [];
  let part = '';
  for (let index = 0; index < raw.length; index++) {
    const char = raw[index];
    const next = charAt(raw, index + 1);
    if (char === '$' && next === '$') {
      index++;
    } else if (char === '$') {
      const braced = next === '{';
      const key = keyAt(raw, index + (braced ? 2 : 1));
      const last = index + key.length + (braced ? 2 : 0);
      if (key !== '' && (!braced || charAt(raw, last) === '}') && resolves(key)) {
        parts[parts.length] = part;
        keys[keys.length] = key;
        part = '';
        index = last;
        continue;
      }
    }
    part += char;
  }
  parts[parts.length] = part;
  return keys.length > 0 ? { parts, keys } : undefined;
}

function escapeDollars(part: string): string {
  let escaped = '';
  for (let index = 0; index < part.length; index++) escaped += part[index] === '$' ? '$$' : part[index];
  return escaped;
}

/** The inverse of `parseRawMessage`. Text with no placeholder is never parsed, so it is not escaped either. */
export function formatRawMessage({ parts, keys }: Template): string {
  if (keys.length === 0) return parts[0] ?? '';
  let raw = escapeDollars(parts[0] ?? '');
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] as string;
    const after = parts[index + 1] ?? '';
    const runsOn = keyAt(key + charAt(after, 0), 0) !== key;
    raw += (runsOn ? `\${${key}}` : `$${key}`) + escapeDollars(after);
  }
  return raw;
}
