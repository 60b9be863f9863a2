import fc from 'fast-check';
import { expect, it } from 'vitest';
import { BatchWriter } from './batch-writer.ts';
import { parseSnapshot } from './snapshot.ts';
import { readHead, readPageMessage } from './validate.ts';

const text = fc.string({ unit: 'binary' });
const report = fc.record({
  id: fc.nat(),
  time: fc.integer({ min: 0, max: 2e12 }),
  marks: fc.nat(4095),
  head: text,
  message: text,
  stack: text,
  detail: text,
  properties: text,
  logged: text,
  values: fc.array(
    fc.oneof(fc.integer(), fc.string({ maxLength: 200, size: 'max' })).map((value) => JSON.stringify(value)),
  ),
});
const update = fc.record({ id: fc.nat(), marks: fc.nat(4095), logged: text, note: text });

function write(reports, updates) {
  const writer = new BatchWriter();
  for (const each of reports) writer.addReport(each);
  for (const each of updates) writer.addUpdate(each);
  return writer.finish(3, 7);
}

it('reads a batch as it was written, on one line', () => {
  const check = (reports, updates) => {
    expect(readPageMessage(write(reports, updates))).toEqual({ type: 'batch', seq: 3, before: 7, reports, updates });
    expect(write(reports, updates)).not.toContain('\n');
  };
  fc.assert(fc.property(fc.array(report), fc.array(update), check), { seed: 1 });
});

it('gives nothing, or a well-formed batch, for a damaged one', () => {
  const check = (reports, key, junk) => {
    const message = readPageMessage(JSON.stringify({ ...JSON.parse(write(reports, [])), [key]: junk }));
    for (const read of message?.type === 'batch' ? message.reports : []) {
      expect([read.head, read.stack, ...read.values].every((value) => typeof value === 'string')).toBe(true);
      expect(new Date(read.time).toJSON()).not.toBeNull();
    }
    if (key === 'v' && junk !== 1) expect(message).toBeUndefined();
  };
  const key = fc.constantFrom('v', 'type', 'seq', 'before', 'time', 'texts', 'reports', 'updates');
  const junk = fc.oneof(fc.jsonValue(), fc.array(fc.array(fc.integer({ min: -1, max: 3 }), { minLength: 9 })));
  fc.assert(fc.property(fc.array(report), key, junk, check), { seed: 2, numRuns: 500 });
});

it.each([
  '',
  '{"t":"object","c":"A","p":[[1]]}',
  '{"t":"message","parts":["a"],"keys":["0"],"values":[1]}',
  '[]',
  '{"t":"new"}',
])('reads the bad snapshot %j as inaccessible', (bad) =>
  expect(parseSnapshot(bad)).toEqual({ t: 'inaccessible', v: '' }),
);

it.each(['{}', '{"kind":"error","name":1}', '{"kind":"error","name":"E","template":{"parts":[],"keys":[]}}'])(
  'refuses the head %s',
  (bad) => expect(readHead(bad)).toBeUndefined(),
);
