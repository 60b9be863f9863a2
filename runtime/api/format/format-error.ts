import { valueAt } from '../core/template.ts';
import { inspect } from './inspect.ts';
import { MAX_ERRORS } from './limits.ts';
import { framesOf, isError, nameOf, relatedErrors, type Secrets } from './read-error.ts';
import { inSentence, type ReadableMessage, readableMessage } from './readable-message.ts';
import { revealedNotes, revealedText } from './reveal.ts';

export interface TreeOptions {
  readonly secrets?: Secrets;
  /** What to call an error in its first line. */
  readonly label?: (error: Error) => string;
}

const indent = (text: string): string => `  ${text.replaceAll('\n', '\n  ')}`;

function messageFor(error: Error, secrets: Secrets | undefined): ReadableMessage {
  const hidden = secrets?.detailsOf(error);
  if (secrets && hidden?.template) return { text: revealedText(hidden, secrets), lines: [] };
  return readableMessage(error, valueAt(error, 'detail'), inspect);
}

/** An error with its details, notes and frames, and beneath it, indented, the errors that led to it. */
export function formatTree(root: unknown, { secrets, label = nameOf }: TreeOptions): string {
  const seen = new Set<Error>();
  function format(error: unknown): string {
    if (!isError(error)) return inSentence(error, inspect);
    if (seen.size >= MAX_ERRORS) return '[Truncated]';
    const { text, lines } = messageFor(error, secrets);
    const heading = text ? `${label(error)}: ${text}` : label(error);
    if (seen.has(error)) return `${heading} [shown above]`;
    seen.add(error);
    const body = [
      ...lines,
      ...revealedNotes(error, secrets).map((note) => `note: ${note}`),
      ...framesOf(error).map(indent),
      ...relatedErrors(error).map((related) => `${related.label}: ${format(related.value)}`),
    ];
    return [heading, ...body.map(indent)].join('\n');
  }
  try {
    return format(root);
  } catch {
    // A proxy that passes for an error can throw at any step.
    return inspect(root);
  }
}

/** Readable text for an error, or for anything else that was thrown: values, details, stack and causes. */
export const formatError = (error: unknown): string => formatTree(error, {});
