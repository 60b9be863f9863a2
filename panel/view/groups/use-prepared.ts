import { useEffect, useReducer } from 'preact/hooks';
import type { Field } from '../../model/analysis/fields.ts';
import { DRAW_WORK_MS } from '../../model/limits.ts';

/** Works on the fields a little in each draw, and draws again until all are ready. Gives the share done of each. */
export function usePrepared(fields: readonly Field[]): number[] {
  const [, redraw] = useReducer((count: number, _action: undefined) => count + 1, 0);
  const deadline = performance.now() + DRAW_WORK_MS;
  const progress = fields.map((field) => field.prepare(() => performance.now() < deadline));
  useEffect(() => {
    if (progress.some((share) => share < 1)) redraw(undefined);
  });
  return progress;
}
