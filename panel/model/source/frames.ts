import type { StackFrame } from '../templates/types.ts';
import type { Spot } from './resource.ts';
import type { SourceMap } from './source-map.ts';
import type { FrameSyntax } from './syntax/frame.ts';

/** What could be found out about one frame. */
export interface FrameSource {
  readonly spot: Spot;
  readonly map: SourceMap | undefined;
  readonly syntax: FrameSyntax | undefined;
}

/** What DevTools ignores by default, beside what a map lists. */
const THIRD_PARTY = /\/(?:node_modules|bower_components)\/|^chrome-extension:/;

/** A map names the identifier at a frame, which is the function called there. The frame's own is at its declaration. */
function originalFunctionName(name: string, { spot, map, syntax }: FrameSource): string {
  if (syntax?.fnName?.type !== 'Identifier') return name;
  const { name: generated, start } = syntax.fnName;
  const original = map?.originalName(spot.script.lines.placeOf(syntax.code.base + start));
  if (!original) return name;
  return name.replace(/[^\s.]+/g, (word) => (word === generated ? original : word));
}

/** A frame as its author would know it. */
export function describeFrame(frame: StackFrame, source: FrameSource | undefined): StackFrame {
  const isThirdParty = THIRD_PARTY.test(frame.generated?.url ?? '');
  if (!source) return { ...frame, ignored: isThirdParty };
  const { spot, map } = source;
  const place = spot.script.lines.placeOf(spot.offset);
  const original = map?.original(place);
  if (!map || !original) return { ...frame, ignored: isThirdParty, sourceLine: spot.script.lines.excerpt(place) };
  return {
    functionName: originalFunctionName(frame.functionName, source),
    generated: frame.generated,
    original,
    ignored: isThirdParty || map.isIgnored(original) || THIRD_PARTY.test(original.url),
    sourceLine: map.sourceLine(original) ?? spot.script.lines.excerpt(place),
  };
}
