import { MAX_PARSED_LENGTH } from './limits.ts';
import { Lines } from './lines.ts';
import { type Code, parseCall, parseProgram } from './syntax/code.ts';

const MAP_COMMENT = /^\/[/*][#@] sourceMappingURL=([^\s*"'`]+)(?:\s*\*\/)?\s*$/;

/** Only comments may follow the one that names the map. Otherwise it could be text in a string. */
function mapReferenceIn(text: string): string | undefined {
  const start = text.lastIndexOf('sourceMappingURL=') - '//# '.length;
  if (start < 0) return undefined;
  const [comment = '', ...laterLines] = text.slice(start).split('\n');
  return laterLines.every((line) => /^\s*(?:\/[/*]|$)/.test(line)) ? MAP_COMMENT.exec(comment)?.[1] : undefined;
}

/** JavaScript that ran as one piece: a file, or one inline script of a document. */
export class Script {
  readonly lines: Lines;
  /** The source map that the script names, as written. */
  readonly mapReference: string | undefined;
  private parsed: { readonly code: Code | undefined } | undefined;

  /** `start` is where `text` begins in its resource. */
  constructor(
    readonly url: string,
    readonly text: string,
    readonly start = 0,
  ) {
    this.lines = new Lines(text);
    this.mapReference = mapReferenceIn(text);
  }

  /** The whole script's syntax, unless it is too long or cannot be parsed. */
  get code(): Code | undefined {
    this.parsed ??= { code: this.text.length <= MAX_PARSED_LENGTH ? parseProgram(this) : undefined };
    return this.parsed.code;
  }

  codeAt(offset: number): Code | undefined {
    return this.code ?? parseCall(this, offset);
  }
}
