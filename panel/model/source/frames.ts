import type { AnyNode } from 'acorn';
import type { StackFrame } from '../templates/types.ts';
import type { Spot } from './resource.ts';
import type { SourceMap } from './source-map.ts';
import type { FrameSyntax } from './syntax/frame.ts';
import { isClass, isFunction } from './syntax/nodes.ts';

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
  if (!syntax) return name;
  const { code, fn, fnName } = syntax;
  const originalOf = (id: AnyNode | undefined): string | undefined =>
    id && map?.originalName(spot.script.lines.placeOf(code.base + id.start));
  const classOf = (word: string): AnyNode | undefined => {
    // Looked up outside the function, where its own short names hide nothing.
    const variable = code.names.variable(word, (fn?.start ?? 0) - 1);
    const isType = variable?.definitions.some(
      (it) => it.kind === 'expression' && (isClass(it.node) || isFunction(it.node)),
    );
    return isType ? variable?.id : undefined;
  };

  return name.replace(/[^\s.]+/g, (word, index: number) => {
    const isReceiver = index === 0 && name[word.length] === '.';
    const isOwn = fnName?.type === 'Identifier' && fnName.name === word;
    return originalOf(isReceiver ? classOf(word) : isOwn ? fnName : undefined) ?? word;
  });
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
