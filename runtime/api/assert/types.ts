import type { ErrorClass } from '../core/protocol.ts';
import type { Details, DetailsTag } from './details.ts';
import type { AssertOptions, makeError, note } from './make-error.ts';
import type { bare, quote } from './quote.ts';

interface TypeByName {
  bigint: bigint;
  boolean: boolean;
  // biome-ignore lint/complexity/noBannedTypes: it is what `typeof` narrows to
  function: Function;
  number: number;
  object: object | null;
  string: string;
  symbol: symbol;
  undefined: undefined;
}

export type FailTag = (strings: readonly string[], ...values: unknown[]) => never;

/** Gets each finished error just before it is thrown. */
export type Raise = (error: Error) => void;

export interface Assert {
  (condition: unknown, details?: Details, type?: ErrorClass, options?: AssertOptions): asserts condition;
  /** Compares as `Object.is` does, and throws a `RangeError` by default. */
  equal<Expected>(
    actual: unknown,
    expected: Expected,
    details?: Details,
    type?: ErrorClass,
    options?: AssertOptions,
  ): asserts actual is Expected;
  typeof<Name extends keyof TypeByName>(
    value: unknown,
    name: Name,
    details?: Details,
  ): asserts value is TypeByName[Name];
  string(value: unknown, details?: Details): asserts value is string;
  fail(details?: Details, type?: ErrorClass, options?: AssertOptions): never;
  readonly details: DetailsTag;
  readonly X: DetailsTag;
  readonly Fail: FailTag;
  readonly quote: typeof quote;
  readonly q: typeof quote;
  readonly bare: typeof bare;
  readonly b: typeof bare;
  readonly note: typeof note;
  readonly annotateError: typeof note;
  readonly makeError: typeof makeError;
  readonly error: typeof makeError;
  readonly makeAssert: (raise?: Raise, unredacted?: boolean) => Assert;
}
