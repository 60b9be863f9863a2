import {
  FlattenMap,
  isIgnored,
  originalPositionFor,
  sourceContentFor,
  type TraceMap,
  traceSegment,
} from '@jridgewell/trace-mapping';
import type { Position } from '../templates/types.ts';
import { Lines, type Place } from './lines.ts';

/** Servers put this before JSON so that it cannot be run as a script. */
const GUARD = /^\uFEFF?(?:\)\]\}[^\n]*\n)?/;
const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*/u;
const MAX_NAME_LENGTH = 100;

/** A script's source map. Places count from 1 on both sides. */
export class SourceMap {
  readonly length: number;
  private readonly map: TraceMap;
  private readonly sources = new Map<string, Lines>();

  /** Throws if `json` is no source map. The names of sources are resolved against `url`. */
  constructor(json: string, url: string) {
    this.length = json.length;
    this.map = new FlattenMap(json.replace(GUARD, ''), url);
    // Mappings are decoded on first use. If they are broken, that should show now.
    traceSegment(this.map, 0, 0);
  }

  original({ line, column }: Place): Position | undefined {
    const found = originalPositionFor(this.map, { line, column: column - 1 });
    return found.source ? { url: found.source, line: found.line, column: found.column + 1 } : undefined;
  }

  isIgnored({ url }: Position): boolean {
    return isIgnored(this.map, url);
  }

  sourceLine(original: Position): string | undefined {
    return this.linesOf(original.url)?.excerpt(original);
  }

  /** What the identifier that starts exactly at `place` was called. */
  originalName(place: Place): string | undefined {
    const segment = traceSegment(this.map, place.line - 1, place.column - 1);
    if (segment?.[0] !== place.column - 1) return undefined;
    const name: unknown = segment.length === 5 ? this.map.names[segment[4]] : this.wordAt(this.original(place));
    return typeof name === 'string' ? IDENTIFIER.exec(name.slice(0, MAX_NAME_LENGTH))?.[0] : undefined;
  }

  private wordAt(original: Position | undefined): string | undefined {
    const lines = original && this.linesOf(original.url);
    const offset = original && lines?.offsetOf(original);
    return offset === undefined ? undefined : lines?.text.slice(offset, offset + MAX_NAME_LENGTH);
  }

  private linesOf(url: string): Lines | undefined {
    if (!this.sources.has(url)) {
      const content: unknown = sourceContentFor(this.map, url);
      if (typeof content === 'string') this.sources.set(url, new Lines(content));
    }
    return this.sources.get(url);
  }
}
