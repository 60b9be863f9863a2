import { quickselect, tickStep } from 'd3-array';
import type { SnapshotText } from '../../../runtime/wire/snapshot.ts';

const HIDDEN_PREFIX = '{"t":"hidden","v":';
const DECIMAL = /^"-?(0|[1-9]\d{0,14})(\.\d{1,20})?"$/;
const BIN_COUNT = 8;

/** The value as a finite number, or NaN. `fromText` lets `"1.50"` count. */
export function numberOf(text: SnapshotText, fromText: boolean): number {
  if (text[0] === '{')
    return text.startsWith(HIDDEN_PREFIX) ? numberOf(text.slice(HIDDEN_PREFIX.length, -1), fromText) : Number.NaN;
  if (text[0] === '"') return fromText && DECIMAL.test(text) ? Number(text.slice(1, -1)) : Number.NaN;
  const number = text === '' ? Number.NaN : Number(text);
  return Number.isFinite(number) ? number : Number.NaN;
}

const ascending = (a: number, b: number): number => a - b;

export interface Statistics {
  readonly min: number;
  readonly median: number;
  readonly p95: number;
  readonly max: number;
}

/** Of `numbers[code]`, each taken `counts[code]` times. The 95th percentile is by nearest rank. */
export function statisticsOf(numbers: Float64Array, counts: Uint32Array): Statistics | undefined {
  let total = 0;
  let min = Number.POSITIVE_INFINITY;
  let max = Number.NEGATIVE_INFINITY;
  for (let code = 0; code < numbers.length; code++) {
    const number = numbers[code] as number;
    if (!counts[code] || Number.isNaN(number)) continue;
    total += counts[code] as number;
    min = Math.min(min, number);
    max = Math.max(max, number);
  }
  if (total === 0) return undefined;
  const all = new Float64Array(total);
  for (let code = 0, next = 0; code < numbers.length; code++) {
    const number = numbers[code] as number;
    if (!Number.isNaN(number)) for (let left = counts[code] as number; left > 0; left--) all[next++] = number;
  }
  // Each selection leaves the smaller numbers to its left, so the next one needs to look only there.
  let right = total - 1;
  const select = (rank: number): number => {
    quickselect(all as unknown as number[], rank, 0, right, ascending as Parameters<typeof quickselect>[4]);
    right = rank;
    return all[rank] as number;
  };
  const p95 = select(Math.ceil(total * 0.95) - 1);
  const upper = select(Math.floor(total / 2));
  const lower = select(Math.floor((total - 1) / 2));
  return { min, median: lower / 2 + upper / 2, p95, max };
}

/** Round edges from below `min` to above `max`. A long tail shares one last bin, so that it cannot flatten the rest. */
export function binEdges({ min, p95, max }: Statistics, wholeNumbers: boolean): number[] {
  const top = p95 > min && max - min > 4 * (p95 - min) ? p95 : max;
  const step = Math.max(tickStep(min, top, BIN_COUNT), wholeNumbers ? 1 : 0);
  const edgeAt = (index: number): number => Number((index * step).toPrecision(15));
  let index = Math.floor(min / step);
  if (edgeAt(index) > min) index--;
  const edges = [edgeAt(index)];
  while ((edges.at(-1) as number) <= top && edges.length <= 3 * BIN_COUNT) edges.push(edgeAt(++index));
  const isSound = edges.every(
    (edge, at) => Number.isFinite(edge) && (at === 0 ? edge <= min : edge > (edges[at - 1] as number)),
  );
  // Numbers near the ends of what a double can tell apart have no round edges between them.
  if (!isSound) return [min, Number.POSITIVE_INFINITY];
  return (edges.at(-1) as number) > max ? edges : [...edges, Number.POSITIVE_INFINITY];
}

export const formatNumber = (number: number): string =>
  number.toLocaleString(
    'en-US',
    Math.abs(number) >= 1000 ? { maximumFractionDigits: 1 } : { maximumSignificantDigits: 5 },
  );
