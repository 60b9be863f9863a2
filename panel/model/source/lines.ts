import { MAX_SOURCE_LINE_LENGTH } from './limits.ts';
import { countWhile } from './sorted.ts';

/** Both count from 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/** Converts between offsets in a text and the lines and columns that V8 reports. */
export class Lines {
  private readonly starts = [0];

  constructor(readonly text: string) {
    for (const lineBreak of text.matchAll(/\r\n|[\n\r\u2028\u2029]/g)) {
      this.starts.push(lineBreak.index + lineBreak[0].length);
    }
  }

  /** Undefined if the text has no such place, as when the script has changed since it ran. */
  offsetOf({ line, column }: Place): number | undefined {
    const start = this.starts[line - 1];
    return start === undefined || column < 1 || column > this.lengthOf(line) ? undefined : start + column - 1;
  }

  placeOf(offset: number): Place {
    const line = countWhile(this.starts, (start) => start <= offset);
    return { line, column: offset - (this.starts[line - 1] as number) + 1 };
  }

  lengthOf(line: number): number {
    return (this.starts[line] ?? this.text.length) - (this.starts[line - 1] ?? this.text.length);
  }

  /** The line at a place. Of a long line, the stretch around the column. */
  excerpt(place: Place): string | undefined {
    const offset = this.offsetOf(place);
    if (offset === undefined) return undefined;
    const lineStart = offset - place.column + 1;
    const lineEnd = lineStart + this.lengthOf(place.line);
    const wanted = Math.min(offset - MAX_SOURCE_LINE_LENGTH / 4, lineEnd - MAX_SOURCE_LINE_LENGTH);
    const start = Math.max(lineStart, wanted);
    const end = Math.min(lineEnd, start + MAX_SOURCE_LINE_LENGTH);
    return `${start > lineStart ? '…' : ''}${this.text.slice(start, end).trim()}${end < lineEnd ? '…' : ''}`;
  }
}
