import { expect, it } from 'vitest';
import { histogramOf } from '../analysis/histogram.ts';
import { field, groupOf, record, tagged } from '../test-support/recordings.ts';
import { groupMarkdown, histogramCsv } from './summaries.ts';

function summaryOf(values) {
  const recording = record(values.map((value) => tagged`got ${value}`));
  const histograms = [
    { field: field(recording, '$0'), histogram: histogramOf(field(recording, '$0'), undefined, undefined) },
  ];
  return { recording, group: groupOf(recording), count: values.length, filters: [], histograms, stack: '' };
}

it.each([
  ['=1+1', `"'=1+1"`],
  [' @SUM(A1)', `"' @SUM(A1)"`],
  ['007', `"'007"`],
  ['say "hi",\nbye', '"say ""hi"",\nbye"'],
  [503, '"503"'],
])('writes %j to CSV as %s', (value, cell) => {
  expect(histogramCsv('$0', summaryOf([value]).histograms[0].histogram, false)).toBe(
    `\ufeff"$0",count,percent\r\n${cell},1,100.00\r\n`,
  );
});

it('keeps a page’s text inside Markdown fences', () => {
  const summary = summaryOf(['```\n<img src=x>']);
  expect(groupMarkdown(summary.recording, summary, false)).toContain(
    '````text\n$0\n        1 100%  ``` <img src=x>\n````',
  );
});
