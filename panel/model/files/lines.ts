// The one place where a file's bytes become lines of text.
import { FILE_BYTES, LINE_LENGTH } from '../limits.ts';

/** Its message is meant for the user. */
export class FileError extends Error {}

export interface Lines {
  readonly lines: readonly string[];
  readonly bytesRead: number;
  /** Bytes that fit no character have been met. Each became U+FFFD, which a sound file may contain too. */
  readonly isLossy: boolean;
}

/** Small enough to parse within a frame or two. */
const PIECE_BYTES = 128 * 1024;

function encodingOf(start: Uint8Array): string {
  const begins = (...bytes: number[]): boolean => bytes.every((byte, index) => start[index] === byte);
  if (begins(0x1f, 0x8b) || begins(0x50, 0x4b, 3, 4)) throw new FileError('It is compressed. Unpack it first.');
  if (begins(0xff, 0xfe, 0, 0) || begins(0, 0, 0xfe, 0xff)) throw new FileError('It is in UTF-32. Save it as UTF-8.');
  if (begins(0xff, 0xfe)) return 'utf-16le';
  if (begins(0xfe, 0xff)) return 'utf-16be';
  // With no byte-order mark, UTF-16 shows in the zero half of each ASCII character.
  const zeros = (parity: number): number => start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zeros(1) > start.length / 4 && zeros(0) < start.length / 16) return 'utf-16le';
  if (zeros(0) > start.length / 4 && zeros(1) < start.length / 16) return 'utf-16be';
  if (start.includes(0)) throw new FileError('It is not a text file.');
  return 'utf-8';
}

/** Lines end in LF, CRLF or CR. The last one may have no ending. */
export async function* readLines(file: Blob): AsyncGenerator<Lines> {
  if (file.size > FILE_BYTES) {
    throw new FileError(
      `It has ${Math.ceil(file.size / 1e6)} MB, and the limit is ${FILE_BYTES / 1e6} MB. Split it first.`,
    );
  }
  const bytesAt = async (start: number, length: number): Promise<Uint8Array> =>
    new Uint8Array(await file.slice(start, start + length).arrayBuffer());
  const decoder = new TextDecoder(encodingOf(await bytesAt(0, 256)));
  const strict = new TextDecoder(decoder.encoding, { fatal: true });
  let isLossy = false;
  let unfinished = '';
  let afterReturn = false;
  for (let offset = 0; offset < file.size; offset += PIECE_BYTES) {
    const bytesRead = Math.min(offset + PIECE_BYTES, file.size);
    const bytes = await bytesAt(offset, PIECE_BYTES);
    const text = decoder.decode(bytes, { stream: bytesRead < file.size });
    try {
      if (!isLossy) strict.decode(bytes, { stream: true });
    } catch {
      isLossy = true;
    }
    const lines = text.slice(afterReturn && text[0] === '\n' ? 1 : 0).split(/\r\n|\r|\n/);
    afterReturn = text.endsWith('\r');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() as string;
    if (unfinished.length > LINE_LENGTH) {
      throw new FileError(
        `It has a line of over ${LINE_LENGTH / 1e6} million characters. JSON Lines has one record on each line.`,
      );
    }
    yield { lines, bytesRead, isLossy };
  }
  if (unfinished !== '') yield { lines: [unfinished], bytesRead: file.size, isLossy };
}
