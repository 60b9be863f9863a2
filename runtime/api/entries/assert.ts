// `errorgram/assert`
import type { DetailsTag } from '../assert/details.ts';
import { makeAssert } from '../assert/make-assert.ts';
import type { Assert, FailTag } from '../assert/types.ts';

export type { Details, DetailsTag, DetailsToken } from '../assert/details.ts';
export type { AssertOptions } from '../assert/make-error.ts';
export { makeError, makeError as error, note, note as annotateError } from '../assert/make-error.ts';
export type { Quoted } from '../assert/quote.ts';
export { bare, bare as b, quote, quote as q } from '../assert/quote.ts';
export type { Assert, FailTag, Raise } from '../assert/types.ts';
export { makeAssert };

/** Throws if `condition` is falsy. */
export const assert: Assert = makeAssert();

/** A template tag for the details of an assertion or a note. Values are hidden unless they are quoted. */
export const details: DetailsTag = assert.details;
export const X: DetailsTag = details;

/** A template tag that throws: ``ok || Fail`...` `` costs nothing while `ok` holds. */
export const Fail: FailTag = assert.Fail;
