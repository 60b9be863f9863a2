import { bisectRight } from 'd3-array';
import { parseSnapshot, type SnapshotText } from '../../../runtime/wire/snapshot.ts';
import { hasHidden } from '../values/redact.ts';
import { plainTextOf, plural, previewOf } from '../values/text.ts';
import { countCodes, type Mask } from './coded.ts';
import type { Bucket } from './cross-filter.ts';
import type { Field } from './fields.ts';
import { binEdges, formatNumber, numberOf, type Statistics, statisticsOf } from './numbers.ts';

export const TOP_VALUES = 10;
/** Whole numbers with no more distinct values than this are categories. */
const FEW_VALUES = 12;
/** Numbers that name something, and have no median. */
const NAMING_LABEL = /(^|[^a-zA-Z])(status|code|id|port)$|[a-z](Status|Code|Id|ID|Port)$/;
const HTTP_STATUS = /^(0|10[0-3]|20[0-8]|226|30[0-8]|4[01]\d|42[1-9]|431|451|499|50\d|51[01]|52\d|530)$/;

export interface Bar {
  readonly bucket: Bucket;
  /** The value as unquoted text, or the range. */
  readonly text: string;
  readonly count: number;
  /** The count with no cross-filter. */
  readonly total: number;
  /** Of the selected rows. Rounded so that a histogram's bars add up to 100. */
  readonly percent: number;
}

export interface Histogram {
  readonly binned: boolean;
  /** Whether bins and values would both make sense. */
  readonly numeric: boolean;
  readonly bars: readonly Bar[];
  readonly count: number;
  /** Values among the selected rows, and with no cross-filter. */
  readonly distinct: number;
  readonly distinctInTotal: number;
  readonly statistics: Statistics | undefined;
  readonly hidden: boolean;
}

export interface HistogramOptions {
  readonly top?: number;
  /** Overrides the choice between bins and values. */
  readonly binned?: boolean;
  /** Values that keep their place at the top, in this order. */
  readonly pinned?: readonly SnapshotText[];
}

type Counted = Omit<Bar, 'percent'>;

/** Largest remainders get the spare points. */
function withPercents(bars: readonly Counted[], count: number): Bar[] {
  const exact = bars.map((bar) => (count === 0 ? 0 : (100 * bar.count) / count));
  const spare = count === 0 ? 0 : 100 - exact.reduce((sum, percent) => sum + Math.floor(percent), 0);
  const lucky = [...exact.keys()]
    .sort((a, b) => ((exact[b] as number) % 1) - ((exact[a] as number) % 1))
    .slice(0, spare);
  return bars.map((bar, index) => ({
    ...bar,
    percent: Math.floor(exact[index] as number) + (lucky.includes(index) ? 1 : 0),
  }));
}

export function valueBucket(value: SnapshotText, quoted: boolean): Bucket {
  const label =
    value === '' ? '(none)' : quoted || value === '""' ? previewOf(parseSnapshot(value)) : plainTextOf(value);
  return { kind: 'value', key: `=${value}`, value, label };
}

/** The `limit` codes that sort first, in one pass: there may be a million. */
function topCodes(codes: readonly number[], limit: number, isAhead: (a: number, b: number) => boolean): number[] {
  const top: number[] = [];
  for (const code of codes) {
    let place = top.length;
    while (place > 0 && isAhead(code, top[place - 1] as number)) place--;
    if (place >= limit) continue;
    top.splice(place, 0, code);
    if (top.length > limit) top.pop();
  }
  return top;
}

interface Tally {
  readonly values: readonly (SnapshotText | undefined)[];
  readonly counts: Uint32Array;
  readonly totals: Uint32Array;
}

function valueBars(
  { values, counts, totals }: Tally,
  codes: readonly number[],
  before: readonly Counted[],
  field: Field,
  options: HistogramOptions,
): Counted[] {
  const { top = TOP_VALUES, pinned = [] } = options;
  // Ties go by the value, shorter first, so that the order does not depend on how the rows arrived.
  const isAhead = (a: number, b: number): boolean => {
    const [textA, textB] = [values[a] as string, values[b] as string];
    const lead =
      (counts[a] as number) - (counts[b] as number) ||
      (totals[a] as number) - (totals[b] as number) ||
      textB.length - textA.length;
    return lead === 0 ? textA < textB : lead > 0;
  };
  const kept = pinned.map((value) => values.indexOf(value)).filter((code) => totals[code] && codes.includes(code));
  // "1 other" would take the room of the value itself.
  const limit = codes.length === top + 1 ? top + 1 : top;
  const shown = [...new Set([...kept, ...topCodes(codes, limit, isAhead)])].slice(0, Math.max(limit, kept.length));
  // Quotes are noise until a string could be taken for something else.
  const texts = shown.map((code) => values[code] as SnapshotText);
  const quoted =
    !field.fromText &&
    field.snapshots !== undefined &&
    texts.some((text) => text !== '' && text[0] !== '"' && !hasHidden(text));
  const bars = shown.map((code, index) => {
    const value = texts[index] as SnapshotText;
    return {
      bucket: valueBucket(value, quoted),
      text: plainTextOf(value),
      count: counts[code] as number,
      total: totals[code] as number,
    };
  });
  if (shown.length === codes.length) return bars;
  const rest = (of: Uint32Array): number =>
    codes.reduce((sum, code) => sum + (of[code] as number), 0) -
    shown.reduce((sum, code) => sum + (of[code] as number), 0);
  const others = [...before, ...bars].map(({ bucket }) => bucket);
  const bucket: Bucket = { kind: 'rest', key: 'rest', label: plural(codes.length - shown.length, 'other'), others };
  return [...bars, { bucket, text: 'other', count: rest(counts), total: rest(totals) }];
}

function binBars(
  { counts, totals }: Tally,
  numbers: Float64Array,
  edges: readonly number[],
  wholeNumbers: boolean,
): Counted[] {
  const bars = edges.slice(1).map((below, index) => {
    const from = edges[index] as number;
    const last = wholeNumbers ? below - 1 : below;
    const write = (format: (number: number) => string): string =>
      below === Number.POSITIVE_INFINITY
        ? `≥ ${format(from)}`
        : last === from
          ? format(from)
          : `${format(from)}–${format(last)}`;
    const label = write((number) => number.toLocaleString('en-US', { maximumSignificantDigits: 15 }));
    const bucket: Bucket = { kind: 'range', key: `${from} ${below}`, label, from, below };
    return { bucket, text: write(String), count: 0, total: 0 };
  });
  for (let code = 0; code < numbers.length; code++) {
    const number = numbers[code] as number;
    const bar = Number.isNaN(number) ? undefined : bars[bisectRight(edges, number) - 1];
    if (!bar) continue;
    bar.count += counts[code] as number;
    bar.total += totals[code] as number;
  }
  return bars;
}

/** Counts the `selected` rows by a field, against all the rows `within` the panel's own filters. */
export function histogramOf(field: Field, within: Mask, selected: Mask, options: HistogramOptions = {}): Histogram {
  const coded = field.read();
  const { values } = coded;
  const totals = countCodes(coded, within);
  const counts = selected === within ? totals : countCodes(coded, selected);
  const tally = { values, counts, totals };
  const numbers = new Float64Array(values.length).fill(Number.NaN);
  const numberCodes: number[] = [];
  const otherCodes: number[] = [];
  let count = 0;
  let distinct = 0;
  let distinctInTotal = 0;
  let wholeNumbers = true;
  let hidden = false;
  for (let code = 0; code < values.length; code++) {
    const value = values[code];
    if (value === undefined || !totals[code]) continue;
    count += counts[code] as number;
    if (value !== '') distinctInTotal++;
    if (value !== '' && counts[code]) distinct++;
    hidden ||= value[0] === '{' && hasHidden(value);
    const number = numberOf(value, field.fromText);
    numbers[code] = number;
    (Number.isNaN(number) ? otherCodes : numberCodes).push(code);
    wholeNumbers &&= Number.isNaN(number) || Number.isInteger(number);
  }

  const numeric = numberCodes.length > Math.max(otherCodes.length, 1);
  const isNaming = NAMING_LABEL.test(field.label) || numberCodes.every((code) => HTTP_STATUS.test(`${numbers[code]}`));
  const isMeasurement = wholeNumbers ? numberCodes.length > FEW_VALUES && !isNaming : numberCodes.length > 3;
  const binned = numeric && (options.binned ?? isMeasurement);
  const summary = { binned, numeric, count, distinct, distinctInTotal, hidden };
  if (!binned) {
    const bars = valueBars(tally, numberCodes.concat(otherCodes), [], field, options);
    return { ...summary, statistics: undefined, bars: withPercents(bars, count) };
  }
  const overall = statisticsOf(numbers, totals) as Statistics;
  const bins = binBars(tally, numbers, binEdges(overall, wholeNumbers), wholeNumbers);
  const bars = [...bins, ...valueBars(tally, otherCodes, bins, field, { ...options, top: 3 })];
  return {
    ...summary,
    statistics: counts === totals ? overall : statisticsOf(numbers, counts),
    bars: withPercents(bars, count),
  };
}

export const describeStatistics = ({ min, median, p95, max }: Statistics): string =>
  `min ${formatNumber(min)} · median ${formatNumber(median)} · p95 ${formatNumber(p95)} · max ${formatNumber(max)}`;
