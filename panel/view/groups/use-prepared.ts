import { useEffect } from 'preact/hooks';
import type { Field } from '../../model/analysis/fields.ts';
import { DRAW_WORK_MS } from '../../model/limits.ts';
import { timeBudget } from '../../model/time-budget.ts';
import { useRedraw } from '../common/use-redraw.ts';

/** Works on the fields a little in each draw, and draws again until all are ready. Gives the share done of each. */
export function usePrepared(fields: readonly Field[]): number[] {
  const redraw = useRedraw();
  const hasTime = timeBudget(DRAW_WORK_MS);
  const progress = fields.map((field) => field.prepare(hasTime));
  useEffect(() => {
    if (progress.some((share) => share < 1)) redraw();
  });
  return progress;
}
