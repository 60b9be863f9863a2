import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assert } from '../entries/assert.ts';
import { runCases } from '../test-support/assert-cases.js';

const ORACLE = fileURLToPath(new URL('../test-support/ses-oracle.js', import.meta.url));

function expectSameAsSes(sources) {
  const input = JSON.stringify(sources);
  const theirs = JSON.parse(execFileSync(process.execPath, [ORACLE], { input, maxBuffer: 2 ** 28, encoding: 'utf8' }));
  const ours = runCases(assert, sources);
  expect(theirs).toHaveLength(sources.length);
  for (const [index, source] of sources.entries()) expect(ours[index], source).toEqual(theirs[index]);
}

// Each arbitrary gives source text, which is how a value gets into another process unchanged.
const text = fc
  .oneof(fc.string({ unit: fc.constantFrom(...'[]aE _:-.$0\n"é'), maxLength: 5 }), fc.string({ unit: 'binary' }))
  .map((string) => JSON.stringify(string));
const key = fc.oneof(text, fc.constantFrom('9', '10', '"B"', '"b"', '"__proto__"', '"toJSON"', 'Symbol.toStringTag'));
const errorType = fc.constantFrom('Error', 'TypeError', 'URIError', 'EvalError', 'RangeError');
const leaf = fc.oneof(
  text,
  fc.double().map((number) => (Object.is(number, -0) ? '-0' : `${number}`)),
  fc.bigInt().map((bigint) => `${bigint}n`),
  fc.tuple(errorType, text).map(([type, message]) => `new ${type}(${message})`),
  text.map((name) => `Object.defineProperty(new Error('m'), 'name', { value: ${name} })`),
  text.map((name) => `Symbol(${name})`),
  fc.constantFrom(
    ...['null', 'undefined', 'true', 'Symbol()', 'Symbol.for("r")', 'Symbol.iterator', '[, 1]', '/a/'],
    ...['function named() {}', '[() => {}][0]', 'class Named {}', '(function* () {})()', 'Promise.resolve()'],
    ...['new Map()', 'new Set([1])', 'new Uint8Array(1)', 'new Date(0)', 'new Date(NaN)', 'new URL("http://a.test")'],
    ...['Object(1)', 'Object("[s")', 'Object(1n)', 'Object.create(null)', 'Error.prototype', 'X`a ${1}`', 'q(1)'],
    ...['new DOMException("m", "AbortError")', 'new (class extends Error { get name() { return "Own"; } })("m")'],
    ...['new (class Point { y = 1; x = 2; })()', '({ get a() { throw 1; } })', '({ toJSON: () => [1n] })'],
    '(() => { const cycle = {}; cycle.self = [cycle]; return cycle; })()',
  ),
);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    { weight: 4, arbitrary: leaf },
    fc.array(tie('value'), { maxLength: 3 }).map((items) => `[${items}]`),
    fc.array(fc.tuple(key, tie('value')), { maxLength: 4 }).map((all) => `({${all.map(([k, v]) => `[${k}]: ${v}`)}})`),
    tie('value').map((item) => `((twice) => [twice, twice])(${item})`),
  ),
}));
const substitution = fc
  .tuple(fc.constantFrom('', 'q', 'b'), value, fc.constantFrom('', ', 2', ', "--"'))
  .map(([wrapper, item, spaces]) => (wrapper ? `${wrapper}(${item}${spaces})` : item));
const tagArguments = fc
  .tuple(text, fc.array(fc.tuple(substitution, text), { maxLength: 4 }))
  .map(([first, rest]) => [`[${[first, ...rest.map(([, part]) => part)]}]`, ...rest.map(([item]) => item)].join());

test('generated templates give the same messages', () => {
  const tag = fc.constantFrom('Fail', 'X', 'assert.makeAssert(undefined, true).Fail');
  const source = fc.tuple(tag, tagArguments).map(([name, args]) => `${name}(${args})`);
  expectSameAsSes(fc.sample(source, { seed: 4, numRuns: 3000 }));
});

test('generated calls give the same errors', () => {
  const odd = fc.constantFrom('undefined', 'null', '0', '({ secret: 1 })');
  const details = fc.oneof(
    text,
    odd,
    tagArguments.map((args) => `X(${args})`),
  );
  const type = fc.oneof(errorType, fc.constantFrom('undefined', 'AggregateError'));
  const fields = ['cause: 0', 'cause: "c"', 'errors: [1]', 'code: "E"', 'code: 5', 'sanitize: false', 'errorName: "N"'];
  const rest = fc.tuple(
    details,
    type,
    fc.subarray(fields).map((chosen) => `{${chosen}}`),
  );
  const typeName = fc.oneof(fc.constantFrom('"object"', '"string"', '"undefined"', '"function"', '5'), text);
  const call = (name, ...args) => fc.tuple(...args).map((given) => `${name}(${given})`);
  const source = fc.oneof(
    call('assert', value, rest),
    call('assert.fail', rest),
    call('assert.makeError', rest),
    call('assert.equal', value, value, rest),
    call('assert.equal', leaf, leaf),
    call('assert.typeof', value, typeName, details),
    call('assert.makeAssert(undefined, true).typeof', value, typeName),
    call('assert.string', value, details),
    call('assert.note', fc.constant('new Error()'), details),
  );
  expectSameAsSes(fc.sample(source, { seed: 5, numRuns: 3000 }));
});

test('corner cases are the same', () => {
  expectSameAsSes([
    'assert.equal(NaN, NaN)',
    'assert.equal(0, -0)',
    'assert.error === assert.makeError',
    'Object.isFrozen(assert)',
    '[Object.isFrozen(X`a`), Reflect.ownKeys(X`a`).length]',
    'X`a`.toString.call({})',
    'X(["a", "b", "c"], 1)',
    'X([])',
    '{ 1: (o) => { const token = X`${q(o)}`; o.a = 2; return assert.makeError(token); } }[1]({ a: 1 })',
    'assert.makeAssert(undefined, true).fail(X`${1}`)',
    'assert.fail(assert.makeAssert(undefined, true).details`${1}`)',
    'assert.makeAssert((error) => { throw new RangeError(error.message); })(false, "raised")',
    'assert.makeAssert(() => { throw new RangeError(); }).makeError("not raised")',
    'assert.makeError("m", function (m) { return Object.assign(new Error(m), { extra: 1 }); })',
    '(({ proxy, revoke }) => (revoke(), q([proxy])))(Proxy.revocable({}, {}))',
  ]);
});
