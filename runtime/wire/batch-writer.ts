import { quote, SafeMap } from './builtins.ts';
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
    let row = `,[${report.id},${report.time - this.#startTime},${report.marks}`;
    row += this.#refer(report.head) + this.#refer(report.message) + this.#refer(report.stack);
    row += this.#refer(report.detail) + this.#refer(report.properties) + this.#refer(report.logged);
    for (let index = 0; index < report.values.length; index++) {
      const value = report.values[index] as string;
      row += value.length <= INLINE_LENGTH ? `,${value}` : `,[${this.#number(value)}]`;
    }
    this.#reports += `${row}]`;
  }

  addUpdate({ id, marks, logged, note }: Update): void {
    this.#updates += `,[${id},${marks}${this.#refer(logged)}${this.#refer(note)}]`;
  }

  /** The leading 0 in each list of rows saves a comma check on every row. */
  finish(seq: number, before: number): string {
    const numbers = `"seq":${seq},"before":${before},"time":${this.#startTime}`;
    const rows = `"reports":[0${this.#reports}],"updates":[0${this.#updates}]`;
    return `${openMessage('batch')},${numbers},"texts":[${this.#texts}],${rows}}`;
  }

  #refer(text: string): string {
    return text === '' ? ',0' : `,${this.#number(text)}`;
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
