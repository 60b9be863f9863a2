import { list, quote, SafeMap } from './builtins.ts';
import { type Columns, REPORT_COLUMNS, UPDATE_COLUMNS } from './columns.ts';
import { openMessage } from './protocol.ts';
import type { Report, Update } from './report.ts';

/** A snapshot is JSON already. A short one costs less written into its row than looked up in the table. */
const INLINE_LENGTH = 100;

/**
 * Builds one batch. Each text is sent once and then by its number. The table starts afresh in every batch, so that
 * any batch can be dropped, or replayed to a panel that never saw the others.
 */
export class BatchWriter {
  count = 0;
  #numbers = new SafeMap<string, number>();
  #lastCells = list<{ readonly text: string; readonly cell: string }>();
  #texts = '""';
  #reports = '';
  #updates = '';
  #startTime = 0;

  get isEmpty(): boolean {
    return this.#reports === '' && this.#updates === '';
  }

  get length(): number {
    return this.#texts.length + this.#reports.length + this.#updates.length;
  }

  addReport(report: Report): void {
    if (this.count++ === 0) this.#startTime = report.time;
    let row = this.#openRow(report, REPORT_COLUMNS);
    for (let index = 0; index < report.values.length; index++) {
      const value = report.values[index] as string;
      row += value.length <= INLINE_LENGTH ? `,${value}` : `,[${this.#number(value)}]`;
    }
    this.#reports += `${row}]`;
  }

  addUpdate(update: Update): void {
    this.#updates += `${this.#openRow(update, UPDATE_COLUMNS)}]`;
  }

  /** The leading 0 in each list of rows saves a comma check on every row. */
  finish(seq: number, before: number): string {
    const numbers = `"seq":${seq},"before":${before},"time":${this.#startTime}`;
    const rows = `"reports":[0${this.#reports}],"updates":[0${this.#updates}]`;
    return `${openMessage('batch')},${numbers},"texts":[${this.#texts}],${rows}}`;
  }

  #openRow<Row>(cells: Row, { numbers, texts }: Columns<Row>): string {
    let row = ',[';
    for (let index = 0; index < numbers.length; index++) {
      const name = numbers[index] as keyof Row;
      row += `${index === 0 ? '' : ','}${(cells[name] as number) - (name === 'time' ? this.#startTime : 0)}`;
    }
    for (let index = 0; index < texts.length; index++) {
      const text = cells[texts[index] as keyof Row] as string;
      row += text === '' ? ',0' : this.#cell(index, text);
    }
    return row;
  }

  /** A column most often repeats its last text. Comparing a fresh stack with that is cheaper than hashing it. */
  #cell(column: number, text: string): string {
    let last = this.#lastCells[column];
    if (last?.text !== text) {
      last = { text, cell: `,${this.#number(text)}` };
      this.#lastCells[column] = last;
    }
    return last.cell;
  }

  #number(text: string): number {
    let number = this.#numbers.get(text);
    if (number === undefined) {
      number = this.#numbers.size + 1;
      this.#numbers.set(text, number);
      this.#texts += `,${quote(text)}`;
    }
    return number;
  }
}
