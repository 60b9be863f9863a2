// `errorgram`
import { reportCreated } from '../core/hook.ts';
import { errorTagReportingTo, type MakeErrorTag } from '../error-tag.ts';

export type { ErrorTag } from '../core/tag.ts';
export { formatError } from '../format/format-error.ts';
export type { FlatLogRecord, JsonValue, LogOptions, LogRecord } from '../format/log-record.ts';
export { toLogRecord } from '../format/log-record.ts';
export { Message } from '../message/message.ts';

/** Gives a template tag that makes errors of `type` which keep their values. It changes no built-in. */
export const errorTag: MakeErrorTag = /* @__PURE__ */ errorTagReportingTo(reportCreated);
