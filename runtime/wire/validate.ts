// Everything from a page is untrusted. These readers return undefined for anything but a well-formed, bounded message.
import { type Columns, REPORT_COLUMNS, UPDATE_COLUMNS } from './columns.ts';
import {
  BATCH_COUNT,
  CHILDREN_PAGE,
  MESSAGE_LENGTH,
  REPORTED_STACK_LENGTH,
  VALUE_COUNT,
  WIRE_MESSAGE_LENGTH,
} from './limits.ts';
import { type Answer, type Batch, type LiveValue, type PageMessage, PROTOCOL_VERSION } from './protocol.ts';
import type { Head, Report, Update } from './report.ts';
import { asSnapshot, isRecord, isStrings, isTemplate, tryParseJson } from './snapshot.ts';

const HEAD_KINDS: readonly unknown[] = ['error', 'console', 'value', 'text'] satisfies Head['kind'][];
/** The range of a JavaScript date. */
const LATEST_TIME = 8.64e15;

const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;

/** Where each of a row's cells is. */
function placesOf<Name extends string>({
  numbers,
  texts,
}: Record<keyof Columns<never>, readonly Name[]>): Record<Name | 'values', number> {
  const names = [...numbers, ...texts, 'values'];
  return Object.fromEntries(names.map((name, index) => [name, index])) as Record<Name | 'values', number>;
}

const REPORT = placesOf(REPORT_COLUMNS);
const UPDATE = placesOf(UPDATE_COLUMNS);

function readRows<Row>(rows: unknown, columns: Columns<Row>, texts: string[]): number[][] | undefined {
  const numbers = columns.numbers.length;
  const fixed = numbers + columns.texts.length;
  if (!Array.isArray(rows) || rows.length > 2 * BATCH_COUNT) return undefined;
  const isPlace = (cell: unknown): boolean => isCount(cell) && cell < texts.length;
  const isCell = (cell: unknown, index: number): boolean =>
    index < numbers
      ? Number.isSafeInteger(cell)
      : index < fixed
        ? isPlace(cell)
        : !Array.isArray(cell) || isPlace(cell[0]);
  const isRow = (row: unknown): row is number[] =>
    Array.isArray(row) && row.length >= fixed && row.length <= fixed + VALUE_COUNT && row.every(isCell);
  const body: unknown[] = rows.slice(1);
  return body.every(isRow) ? body : undefined;
}

function readBatch({ seq, before, time, texts, reports, updates }: Record<string, unknown>): Batch | undefined {
  if (!isCount(seq) || !isCount(before) || !isCount(time) || !isStrings(texts)) return undefined;
  const reportRows = readRows(reports, REPORT_COLUMNS, texts);
  const updateRows = readRows(updates, UPDATE_COLUMNS, texts);
  if (!reportRows || !updateRows) return undefined;
  const text = (row: number[], cell: number): string => texts[row[cell] as number] as string;
  const valueText = (cell: unknown): string =>
    typeof cell === 'number' && Number.isFinite(cell)
      ? `${cell}`
      : Array.isArray(cell)
        ? text(cell, 0)
        : JSON.stringify(asSnapshot(cell));
  const toReport = (row: number[]): Report => ({
    id: row[REPORT.id] as number,
    time: Math.min(Math.max(time + (row[REPORT.time] as number), 0), LATEST_TIME),
    marks: row[REPORT.marks] as number,
    head: text(row, REPORT.head),
    message: text(row, REPORT.message).slice(0, MESSAGE_LENGTH + 1),
    stack: text(row, REPORT.stack).slice(0, REPORTED_STACK_LENGTH),
    detail: text(row, REPORT.detail),
    properties: text(row, REPORT.properties),
    logged: text(row, REPORT.logged),
    values: row.slice(REPORT.values).map(valueText),
  });
  const toUpdate = (row: number[]): Update => ({
    id: row[UPDATE.id] as number,
    marks: row[UPDATE.marks] as number,
    logged: text(row, UPDATE.logged),
    note: text(row, UPDATE.note),
  });
  return { type: 'batch', seq, before, reports: reportRows.map(toReport), updates: updateRows.map(toUpdate) };
}

const readLiveValue = ({ preview, handle, threw }: Record<string, unknown>): LiveValue => ({
  preview: asSnapshot(preview),
  handle: isCount(handle) ? handle : 0,
  threw: threw === true,
});

function readAnswer(answer: unknown): Answer {
  const { kind, text, value, children, total } = isRecord(answer) ? answer : ({} as Record<string, unknown>);
  if (kind === 'text' && typeof text === 'string') return { kind, text };
  if (kind === 'value' && isRecord(value)) return { kind, value: readLiveValue(value) };
  if (kind !== 'children' || !Array.isArray(children) || !isCount(total)) return { kind: 'released' };
  const page = children.slice(0, CHILDREN_PAGE).filter(isRecord);
  return {
    kind,
    total,
    children: page.map((child) => ({ ...readLiveValue(child), key: asSnapshot(child.key), dim: child.dim === true })),
  };
}

export function readPageMessage(text: unknown): PageMessage | undefined {
  if (typeof text !== 'string' || text.length > WIRE_MESSAGE_LENGTH) return undefined;
  const message = tryParseJson(text);
  if (!isRecord(message) || message.v !== PROTOCOL_VERSION) return undefined;
  const { type, cleared, request, site } = message;
  if (type === 'batch') return readBatch(message);
  if (type === 'ready' && isCount(request) && isCount(cleared))
    return {
      type,
      request,
      cleared,
      wasPassive: message.wasPassive === true,
      lacksExtras: message.lacksExtras === true,
    };
  if (type === 'answer' && isCount(request)) return { type, request, answer: readAnswer(message.answer) };
  if (type === 'spent' && isCount(site)) return { type, site };
  return type === 'paused' ? { type } : undefined;
}

export function readHead(text: string): Head | undefined {
  const head = text.length > 8 * MESSAGE_LENGTH ? undefined : tryParseJson(text);
  if (!isRecord(head) || !HEAD_KINDS.includes(head.kind) || typeof head.name !== 'string') return undefined;
  if (head.template !== undefined && !(isTemplate(head.template) && head.template.keys.length <= VALUE_COUNT)) {
    return undefined;
  }
  const hasNames = [head.errorName, head.baseName].every((name) => name === undefined || typeof name === 'string');
  return hasNames ? (head as unknown as Head) : undefined;
}
