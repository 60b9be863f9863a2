// A stack costs more than the rest of an occurrence, and a declared template does not need one to find its group.
import { SafeMap } from '../wire/builtins.ts';
import { DEEP_STACKS_PER_SECOND, STACK_SAMPLE_EVERY, UNSAMPLED_STACKS } from '../wire/limits.ts';

/** An occurrence that comes this long after the previous one is no part of a flood. */
const CALM_MS = 20;
/** Templates can be made at run time, so the table starts afresh at this size. */
const TEMPLATE_COUNT = 20_000;

const floods = new SafeMap<unknown, { count: number; lastTime: number }>();

/** `template` is a template or a format string. Each is counted apart, so a rare one always gets its stack. */
export function takesStack(template: unknown, time: number): boolean {
  let flood = floods.get(template);
  if (!flood) {
    if (floods.size >= TEMPLATE_COUNT) floods.clear();
    flood = { count: 0, lastTime: time };
    floods.set(template, flood);
  }
  const isAfterCalm = time - flood.lastTime >= CALM_MS;
  flood.lastTime = time;
  return ++flood.count <= UNSAMPLED_STACKS || isAfterCalm || flood.count % STACK_SAMPLE_EVERY === 0;
}

/** Gives a function that says yes `count` times each second. */
export function perSecond(count: number): (time: number) => boolean {
  let secondStart = 0;
  let taken = 0;
  return (time) => {
    if (time - secondStart >= 1_000) {
      secondStart = time;
      taken = 0;
    }
    return ++taken <= count;
  };
}

export const takesDeepStack = perSecond(DEEP_STACKS_PER_SECOND);
