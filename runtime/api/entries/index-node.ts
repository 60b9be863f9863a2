// `errorgram` as Node loads it. Bundles for browsers do without the code that makes Node print values.
import { attach } from '../core/attach.ts';
import { reportCreated } from '../core/hook.ts';
import { errorTagReportingTo, type MakeErrorTag } from '../error-tag.ts';
import { watchFatalErrors } from '../node/fatal-errors.ts';
import { INSPECT, inspectError, isNode } from '../node/inspect-error.ts';

export * from './index.ts';

export const errorTag: MakeErrorTag = errorTagReportingTo((error, description) => {
  if (isNode) {
    // Without the polyfill, `Error.prototype` does not have it.
    if (!(INSPECT in error)) attach(error, INSPECT, inspectError);
    watchFatalErrors();
  }
  reportCreated(error, description);
});
