import { Lines, type Place } from './lines.ts';
import { Script } from './script.ts';

/** The text of a script or of a document, as DevTools has it. */
export interface ResourceText {
  readonly text: string;
  readonly isDocument: boolean;
}

export interface Spot {
  readonly script: Script;
  /** Counted from the start of the script, not of its document. */
  readonly offset: number;
}

function inlineScripts(url: string, html: string): Script[] {
  const scripts: Script[] = [];
  const opening = /<!--|<script(?=[\s>])/gi;
  const closing = /<\/script/gi;
  for (let tag = opening.exec(html); tag; tag = opening.exec(html)) {
    const isComment = tag[0] === '<!--';
    const start = html.indexOf(isComment ? '-->' : '>', tag.index) + 1;
    if (start === 0) break;
    opening.lastIndex = start;
    if (isComment) continue;
    closing.lastIndex = start;
    opening.lastIndex = closing.exec(html)?.index ?? html.length;
    scripts.push(new Script(url, html.slice(start, opening.lastIndex), start));
  }
  return scripts;
}

/** What one URL in a stack stands for. */
export class Resource {
  readonly scripts: readonly Script[];
  private readonly lines: Lines;

  constructor(url: string, { text, isDocument }: ResourceText) {
    // The browser drops a byte order mark before it counts columns.
    const content = text.replace(/^\uFEFF/, '');
    const file = isDocument ? undefined : new Script(url, content);
    this.scripts = file ? [file] : inlineScripts(url, content);
    this.lines = file?.lines ?? new Lines(content);
  }

  get length(): number {
    return this.lines.text.length;
  }

  spotAt(place: Place): Spot | undefined {
    const offset = this.lines.offsetOf(place);
    if (offset === undefined) return undefined;
    const script = this.scripts.find(({ start, text }) => start <= offset && offset < start + text.length);
    return script && { script, offset: offset - script.start };
  }
}
