// Tells an object's class without running its code: `Symbol.toStringTag` and `constructor` may both be getters.
import {
  getOwnPropertyDescriptor,
  getPrototypeOf,
  hasOwn,
  isArray,
  isObject,
  ownValue,
  SafeWeakMap,
  slice,
} from '../wire/builtins.ts';
import { collections, member, type Reader, typedArrayLength } from './natives.ts';

export type Kind = 'object' | 'array' | 'map' | 'set' | 'node' | 'error' | 'date' | 'regexp' | 'string';

/** What identifies a platform object is behind native getters, so we read a few that have no side effect. */
export type Facts = readonly { readonly key: string; readonly read: Reader<unknown> }[];

export interface Class {
  readonly name: string;
  readonly kind: Kind;
  readonly facts: Facts | undefined;
  /** A name proves nothing: a page may have its own class `Map` or `Node`. This gives undefined for such a one. */
  readonly check: Reader<unknown> | undefined;
}

/** A proxy can make a prototype chain endless. */
export const CHAIN_LENGTH = 32;
const NAME_LENGTH = 200;

export const dateValue = member<number>('Date', 'getTime');
export const regExpSource = member<string>('RegExp', 'source');
export const stringValue = member<string>('String', 'valueOf');
export const nodeName = member<string>('Node', 'nodeName');

const known = (kind: Kind, check?: Reader<unknown>, facts?: Facts): Class => ({ name: '', kind, check, facts });

const withFacts = (className: string, ...keys: string[]): Class =>
  known(
    'object',
    undefined,
    keys.map((key) => ({ key, read: member(className, key) })),
  );

const KNOWN_CLASSES = {
  __proto__: null,
  Error: known('error'),
  Map: known('map', collections.map.size),
  Set: known('set', collections.set.size),
  TypedArray: known('array', typedArrayLength),
  Date: known('date', dateValue),
  RegExp: known('regexp', regExpSource),
  String: known('string', stringValue),
  Node: known('node', nodeName),
  Event: withFacts('Event', 'type', 'target'),
  URL: withFacts('URL', 'href'),
  Request: withFacts('Request', 'method', 'url'),
  Response: withFacts('Response', 'status', 'url'),
  XMLHttpRequest: withFacts('XMLHttpRequest', 'status', 'responseURL'),
} as unknown as Record<string, Class | undefined>;

const ORDINARY = known('object');
const BARE: Class = { ...ORDINARY, name: 'Object' };
const classes = new SafeWeakMap<object, Class>();

/** A data property's value. ses turns those of the built-in prototypes into getters that carry the value along. */
export function settledValue(descriptor: PropertyDescriptor | undefined): unknown {
  if (!descriptor || hasOwn(descriptor, 'value')) return descriptor?.value;
  return descriptor.get && ownValue(descriptor.get, 'originalValue');
}

export function functionName(callable: unknown): string {
  const name = isObject(callable) ? ownValue(callable, 'name') : undefined;
  return typeof name === 'string' ? slice(name, 0, NAME_LENGTH) : '';
}

function classOfPrototype(prototype: object): Class {
  let name = '';
  let base: Class | undefined;
  let link: object | null = prototype;
  for (let step = 0; link && step < CHAIN_LENGTH; step++, link = getPrototypeOf(link)) {
    const linkName = functionName(settledValue(getOwnPropertyDescriptor(link, 'constructor')));
    name ||= linkName;
    base = KNOWN_CLASSES[linkName] ?? base;
  }
  const { kind, facts, check } = base ?? ORDINARY;
  return { name: name || 'Object', kind, facts, check };
}

/** Throws for a revoked proxy and for a window of another origin. */
export function classify(object: object): Class {
  const prototype = getPrototypeOf(object);
  // A cross-origin window shows a null prototype, and throws on any ordinary key.
  if (!prototype) getOwnPropertyDescriptor(object, 'document');
  let found = prototype ? classes.get(prototype) : BARE;
  if (!found) {
    found = classOfPrototype(prototype as object);
    classes.set(prototype as object, found);
  }
  const kind = isArray(object) ? 'array' : found.check && found.check(object) === undefined ? 'object' : found.kind;
  return kind === found.kind ? found : { name: found.name, kind, facts: undefined, check: undefined };
}

export function isError(value: unknown): value is object {
  try {
    return typeof value === 'object' && value !== null && classify(value).kind === 'error';
  } catch {
    return false;
  }
}
