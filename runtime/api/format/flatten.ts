import { hasFields, type JsonValue } from './json-value.ts';

export type DetailFields = { [field: `DETAIL${string}`]: string };

/** journald's limit is 64 characters; the rest is room for a suffix. */
const MAX_FIELD_NAME = 60;

const asText = (value: JsonValue): string => (typeof value === 'string' ? value : JSON.stringify(value));

/** One journald field for each key of `detail`. Keys that come to the same name get `_2`, `_3`... */
export function detailFields(detail: JsonValue | undefined): DetailFields {
  if (detail === undefined) return {};
  if (!hasFields(detail)) return { DETAIL: asText(detail) };
  const fields: Record<string, string> = {};
  for (const [key, value] of Object.entries(detail)) {
    const base = `DETAIL_${key.replace(/\W/g, '_').toUpperCase()}`.slice(0, MAX_FIELD_NAME);
    let name = base;
    for (let copy = 2; name in fields; copy++) name = `${base}_${copy}`;
    fields[name] = asText(value);
  }
  return fields;
}
