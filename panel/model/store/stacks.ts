import { ANALYSED_STACK_COUNT } from '../limits.ts';
import { BoundedCache } from '../memo.ts';
import { parseStack } from '../source/stack.ts';
import type { Position, StackAnalysis, StackFrame } from '../templates/types.ts';

export const positionOf = (frame: StackFrame): Position | undefined => frame.original ?? frame.generated;

/** `api.ts:41`, as the Console shows a link. */
export function shortPosition({ url, line }: Position): string {
  const path = url.startsWith('data:') ? 'data:' : (url.split(/[?#]/, 1)[0] as string);
  return `${path.slice(path.lastIndexOf('/') + 1).slice(-80) || '(index)'}:${line}`;
}

/** What is known about each stack, and which ones still wait to be looked up in the page's scripts. */
export class Stacks {
  /** Changes with each analysis that arrives. */
  version = 0;
  readonly analyses = new Map<string, StackAnalysis>();
  /** Called when a stack starts waiting. */
  onWanted: (() => void) | undefined;
  readonly #waiting = new Set<string>();
  readonly #underWay = new Set<string>();
  readonly #unmapped = new BoundedCache<string, StackAnalysis>();

  want(stack: string): void {
    if (stack === '' || this.analyses.has(stack) || this.#underWay.has(stack) || this.#waiting.has(stack)) return;
    if (this.#waiting.size >= ANALYSED_STACK_COUNT) return;
    this.#waiting.add(stack);
    this.onWanted?.();
  }

  takeWaiting(): string | undefined {
    const stack = this.#waiting.values().next().value;
    if (stack === undefined) return undefined;
    this.#waiting.delete(stack);
    this.#underWay.add(stack);
    return stack;
  }

  learn(stack: string, analysis: StackAnalysis): void {
    this.#underWay.delete(stack);
    this.analyses.set(stack, analysis);
    if (this.analyses.size > ANALYSED_STACK_COUNT) this.analyses.delete(this.analyses.keys().next().value as string);
    this.version++;
  }

  /** The analysis, or the frames as they ran while there is none. */
  read(stack: string): StackAnalysis {
    const unmapped = (): StackAnalysis => ({ frames: parseStack(stack), templates: [], problems: [] });
    return this.analyses.get(stack) ?? this.#unmapped.get(stack, unmapped);
  }

  /** The top frame that is the page's own code. */
  site(stack: string): StackFrame | undefined {
    const located = this.read(stack).frames.filter(positionOf);
    return located.find((frame) => !frame.ignored) ?? located[0];
  }

  siteLabel(stack: string): string {
    const frame = this.site(stack);
    return frame ? shortPosition(positionOf(frame) as Position) : '';
  }
}
