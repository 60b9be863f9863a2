// The filters that apply to every group: levels, the query and the time range.
import { LEVELS, type Level, levelOf } from '../levels.ts';
import { compileQuery, type RowTest } from '../query/compile.ts';
import type { Query } from '../query/syntax.ts';
import type { Recording } from '../recording.ts';
import type { Column } from '../store/column.ts';
import type { Group } from '../store/group.ts';
import { withRoom } from '../store/typed-arrays.ts';
import { countMask, type Mask, maskWhere } from './coded.ts';
import { maskTimes, type TimeRange } from './timeline.ts';

export interface Filtered {
  readonly mask: Mask;
  /** The same before the time range, which the timeline draws. */
  readonly maskAtAnyTime: Mask;
  readonly count: number;
  /** Evicted occurrences could not be tested, so the true count may be higher. */
  readonly atLeast: boolean;
  /** The query has not been through all rows yet. */
  readonly pending: boolean;
}

/** How far a query has come in one group. A million rows take several frames. */
interface Progress {
  readonly stamp: string;
  start: number;
  tested: number;
  matches: Uint8Array;
}

const ROWS_PER_CLOCK_CHECK = 16;

export class PanelFilter {
  readonly #recording: Recording;
  readonly #query: Query | undefined;
  readonly #progress = new WeakMap<Group, Progress>();
  readonly #results = new WeakMap<Group, { stamp: string; result: Filtered }>();

  constructor(recording: Recording, query: Query | undefined) {
    this.#recording = recording;
    this.#query = query;
  }

  /** Tests rows for as long as `hasTime` says. Call again while the result is pending. */
  apply(group: Group, levels: readonly Level[], range: TimeRange | undefined, hasTime: () => boolean): Filtered {
    if (!this.#query && !range && levels.length === LEVELS.length) {
      return { mask: undefined, maskAtAnyTime: undefined, count: group.count, atLeast: false, pending: false };
    }
    const stacksVersion = this.#query ? this.#recording.stacks.version : 0;
    const stamp = `${group.version} ${stacksVersion} ${levels} ${range?.from} ${range?.to}`;
    const known = this.#results.get(group);
    if (known?.stamp === stamp && (!known.result.pending || !hasTime())) return known.result;
    const result = this.#filter(group, levels, range, hasTime);
    this.#results.set(group, { stamp, result });
    return result;
  }

  #filter(group: Group, levels: readonly Level[], range: TimeRange | undefined, hasTime: () => boolean): Filtered {
    const { test, readsStacks } = this.#query
      ? compileQuery(this.#query, this.#recording, group)
      : { test: true, readsStacks: false };
    let mask: Mask = test === false ? new Uint8Array(group.length) : undefined;
    let pending = false;
    if (typeof test === 'function') {
      const progress = this.#advance(group, test, readsStacks, hasTime);
      mask = progress.matches.slice(0, group.length).fill(0, progress.tested);
      pending = progress.tested < group.length;
    }
    const isShown = (marks: number | undefined): boolean => levels.includes(levelOf(marks ?? 0));
    if (!group.marks.present().every(isShown)) {
      const column = group.marks as Column<unknown>;
      mask = maskWhere({ column, map: undefined }, (code) => isShown(group.marks.values[code]), mask);
    }
    const maskAtAnyTime = mask;
    const cutsTime = range !== undefined && (range.from > group.firstSeen || range.to < group.lastSeen);
    if (cutsTime) mask = maskTimes(group, range, mask);
    const evicted = test === false ? 0 : levels.reduce((sum, level) => sum + (group.evicted[level] ?? 0), 0);
    const isExact = test === true && !cutsTime;
    const count = (mask ? countMask(mask) : group.length) + (isExact ? evicted : 0);
    return { mask, maskAtAnyTime, count, atLeast: !isExact && evicted > 0, pending };
  }

  #advance(group: Group, test: RowTest, readsStacks: boolean, hasTime: () => boolean): Progress {
    const stamp = `${group.revision} ${readsStacks && this.#recording.stacks.version} ${group.bestOrigin.labels}`;
    let progress = this.#progress.get(group);
    if (progress?.stamp !== stamp) {
      progress = { stamp, start: group.start, tested: 0, matches: new Uint8Array(0) };
      this.#progress.set(group, progress);
    }
    const gone = group.start - progress.start;
    progress.matches = withRoom(progress.matches.copyWithin(0, gone), group.length);
    progress.tested = Math.max(progress.tested - gone, 0);
    progress.start = group.start;
    while (progress.tested < group.length && (progress.tested % ROWS_PER_CLOCK_CHECK !== 0 || hasTime())) {
      progress.matches[progress.tested] = test(progress.tested) ? 1 : 0;
      progress.tested++;
    }
    return progress;
  }
}
