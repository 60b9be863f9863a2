// error-stack-parser-es drops the brackets from URLs such as `/app/(shop)/page.js`, after which the script cannot be
// found, and its patterns take quadratic time on text that a page chooses. So stacks are read here.

import type { Position, StackFrame } from '../templates/types.ts';
import { MAX_FRAMES } from './limits.ts';

const LINE_AND_COLUMN = /:(\d{1,9})(?::(\d{1,9}))?$/;

function parsePosition(location: string): Position | undefined {
  const numbers = LINE_AND_COLUMN.exec(location.slice(-20));
  const url = numbers && location.slice(0, -numbers[0].length);
  if (!url || url === '<anonymous>') return undefined;
  return { url, line: Number(numbers[1]), column: Number(numbers[2] ?? 1) };
}

/** Evaluated code has no script of its own: `eval at run (app.js:3:9), <anonymous>:1:1` stands for `app.js:3:9`. */
function evalOrigin(location: string): string {
  const calls = location.slice(0, location.lastIndexOf('), ') + 1);
  let end = calls.length;
  while (calls[end - 1] === ')') end--;
  return calls.slice(calls.indexOf(' (', calls.lastIndexOf('eval at ')) + 2, end);
}

function frameOf(name: string, location: string): StackFrame {
  return {
    functionName: name === '<anonymous>' ? '' : name,
    generated: parsePosition(location.startsWith('eval at ') ? evalOrigin(location) : location),
    original: undefined,
    ignored: false,
    sourceLine: undefined,
  };
}

function parseFrame(line: string): StackFrame {
  const text = line.slice(line.startsWith('at async ') ? 'at async '.length : 'at '.length);
  const open = text.endsWith(')') ? text.indexOf(' (') : -1;
  return open < 0 ? frameOf('', text) : frameOf(text.slice(0, open), text.slice(open + 2, -1));
}

/** The frames of a V8 stack, as they ran. Lines that are no frames are skipped. */
export function parseStack(stack: string): StackFrame[] {
  return stack
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line.startsWith('at '))
    .slice(0, MAX_FRAMES)
    .map(parseFrame);
}
