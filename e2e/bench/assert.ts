// What a passing `assert` costs, beside a call to a function that only tests its argument.
import { type Assert, assert as imported } from '../../runtime/api/entries/assert.ts';

const CALLS = 20_000_000;
const ROUNDS = 9;

/** Read from memory, so that the compiler cannot prove the conditions true and drop the loops. */
const conditions = new Uint8Array(1024).fill(1);

/** How a name is bound changes the cost of reading it, so both functions are local constants. */
const assert: Assert = imported;

const plainCheck = (condition: unknown, message: string): void => {
  if (!condition) throw new Error(message);
};

// Two loops, since one that called either function would measure a polymorphic call.
function assertLoop(): void {
  for (let index = 0; index < CALLS; index++) assert(conditions[index & 1023], 'must hold');
}

function callLoop(): void {
  for (let index = 0; index < CALLS; index++) plainCheck(conditions[index & 1023], 'must hold');
}

function nanosecondsPerCall(loop: () => void): number {
  const start = performance.now();
  loop();
  return ((performance.now() - start) * 1e6) / CALLS;
}

/** The best of several alternating rounds. */
export async function measureAssert(): Promise<{ assertNs: number; callNs: number }> {
  let assertNs = Number.POSITIVE_INFINITY;
  let callNs = Number.POSITIVE_INFINITY;
  for (let round = 0; round < ROUNDS; round++) {
    assertNs = Math.min(assertNs, nanosecondsPerCall(assertLoop));
    callNs = Math.min(callNs, nanosecondsPerCall(callLoop));
  }
  return { assertNs, callNs };
}
