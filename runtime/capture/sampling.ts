// A stack costs more than the rest of an occurrence, and a declared template does not need one to find its group.
import { SafeMap } from '../wire/builtins.ts';
import { STACK_SAMPLE_EVERY, STACKS_PER_SECOND } from '../wire/limits.ts';

const counts = new SafeMap<unknown, number>();
let windowStart = 0;

/** `template` is a template or a format string. Each has its own allowance, so a rare one always gets its stack. */
export function takesStack(template: unknown, time: number): boolean {
  if (time - windowStart >= 1000) {
    windowStart = time;
    counts.clear();
  }
  const count = (counts.get(template) ?? 0) + 1;
  counts.set(template, count);
  return count <= STACKS_PER_SECOND || count % STACK_SAMPLE_EVERY === 0;
}
