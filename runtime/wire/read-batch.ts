// Checks a batch, and turns its rows back into reports. A flood passes through here before the code is optimised, so a
// row's cells are read in plain loops.
import { type Columns, REPORT_COLUMNS, UPDATE_COLUMNS } from './columns.ts';
import { BATCH_COUNT, MESSAGE_LENGTH, REPORTED_STACK_LENGTH, VALUE_COUNT } from './limits.ts';
import type { Batch } from './protocol.ts';
import type { Report, Update } from './report.ts';
import { asSnapshot, isStrings } from './snapshot.ts';

/** The range of a JavaScript date. */
const LATEST_TIME = 8.64e15;
/** Distinct strings of one batch that are remembered with their snapshots. */
const QUOTED_COUNT = 64;

export const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;

/** Where each of a row's cells is. */
function placesOf<Name extends string>({
  numbers,
  texts,
}: Record<keyof Columns<never>, readonly Name[]>): Record<Name | 'values', number> {
  const names = [...numbers, ...texts, 'values'];
  return Object.fromEntries(names.map((name, index) => [name, index])) as Record<Name | 'values', number>;
}

// Read from the object for each row, these make V8 throw away its optimised code again and again.
const { id, time, marks, head, message, stack, detail, properties, logged, values } = placesOf(REPORT_COLUMNS);
const UPDATE = placesOf(UPDATE_COLUMNS);

function isRow(row: unknown, numbers: number, fixed: number, textCount: number): row is number[] {
  if (!Array.isArray(row) || row.length < fixed || row.length > fixed + VALUE_COUNT) return false;
  for (let index = 0; index < row.length; index++) {
    if (index >= fixed && !Array.isArray(row[index])) continue;
    const cell = index < fixed ? row[index] : row[index][0];
    if (!Number.isSafeInteger(cell) || (index >= numbers && (cell < 0 || cell >= textCount))) return false;
  }
  return true;
}

function readRows<Row>(rows: unknown, { numbers, texts }: Columns<Row>, textCount: number): number[][] | undefined {
  if (!Array.isArray(rows) || rows.length > 2 * BATCH_COUNT) return undefined;
  const body: unknown[] = rows.slice(1);
  return body.every((row) => isRow(row, numbers.length, numbers.length + texts.length, textCount)) ? body : undefined;
}

class RowReader {
  readonly #texts: readonly string[];
  readonly #startTime: number;
  /** Equal strings come out as one, which is quicker to look up. */
  readonly #quoted = new Map<string, string>();

  constructor(texts: readonly string[], startTime: number) {
    this.#texts = texts;
    this.#startTime = startTime;
  }

  report(row: number[]): Report {
    const snapshots: string[] = new Array(row.length - values);
    for (let index = 0; index < snapshots.length; index++) snapshots[index] = this.#value(row[values + index]);
    return {
      id: row[id] as number,
      time: Math.min(Math.max(this.#startTime + (row[time] as number), 0), LATEST_TIME),
      marks: row[marks] as number,
      head: this.#text(row, head),
      message: this.#text(row, message).slice(0, MESSAGE_LENGTH + 1),
      stack: this.#text(row, stack).slice(0, REPORTED_STACK_LENGTH),
      detail: this.#text(row, detail),
      properties: this.#text(row, properties),
      logged: this.#text(row, logged),
      values: snapshots,
    };
  }

  update(row: number[]): Update {
    return {
      id: row[UPDATE.id] as number,
      marks: row[UPDATE.marks] as number,
      logged: this.#text(row, UPDATE.logged),
      note: this.#text(row, UPDATE.note),
    };
  }

  #text(row: number[], place: number): string {
    return this.#texts[row[place] as number] as string;
  }

  #value(cell: unknown): string {
    if (typeof cell === 'number' && Number.isFinite(cell)) return `${cell}`;
    if (Array.isArray(cell)) return this.#text(cell, 0);
    if (typeof cell !== 'string') return JSON.stringify(asSnapshot(cell));
    const known = this.#quoted.get(cell);
    const text = known ?? JSON.stringify(cell);
    if (known === undefined && this.#quoted.size < QUOTED_COUNT) this.#quoted.set(cell, text);
    return text;
  }
}

export function readBatch({ seq, before, time: start, texts, ...rows }: Record<string, unknown>): Batch | undefined {
  if (!isCount(seq) || !isCount(before) || !isCount(start) || !isStrings(texts)) return undefined;
  const reports = readRows(rows.reports, REPORT_COLUMNS, texts.length);
  const updates = readRows(rows.updates, UPDATE_COLUMNS, texts.length);
  if (!reports || !updates) return undefined;
  const reader = new RowReader(texts, start);
  return {
    type: 'batch',
    seq,
    before,
    reports: reports.map(reader.report, reader),
    updates: updates.map(reader.update, reader),
  };
}
