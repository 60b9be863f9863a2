// What the library told the hook. It lives in WeakMaps, since errors may be frozen and must not show hidden values.
import { type List, list, push, SafeMap, SafeWeakMap } from '../wire/builtins.ts';
import type { Description } from '../wire/hook.ts';
import { MESSAGE_LENGTH, NOTE_COUNT } from '../wire/limits.ts';

const RECENT_TEXT_COUNT = 100;

export const errorDescriptions = new SafeWeakMap<object, Description>();
export const messageDescriptions = new SafeWeakMap<object, Description>();
export const errorNotes = new SafeWeakMap<object, List<Description>>();

/** A native `new Error(message)` keeps only the text of a `Message`, so that text is our way back to its values. */
const recentTexts = new SafeMap<string, Description>();

export function describeMessage(message: object, description: Description, text: string | undefined): void {
  messageDescriptions.set(message, description);
  messageDescriptions.set(description, description);
  if (typeof text !== 'string' || text.length > MESSAGE_LENGTH) return;
  if (recentTexts.size >= RECENT_TEXT_COUNT) recentTexts.clear();
  recentTexts.set(text, description);
}

export const descriptionOfText = (text: string | undefined): Description | undefined =>
  recentTexts.size > 0 && text !== undefined ? recentTexts.get(text) : undefined;

/** A `Message` comes from the page's own copy of the library, whichever polyfill passes it on. */
export const isFromMessage = (description: Description): boolean => messageDescriptions.has(description);

/** False when the error has all the notes that it may have. */
export function addNote(error: object, note: Description): boolean {
  const notes = errorNotes.get(error) ?? list<Description>();
  if (notes.length >= NOTE_COUNT) return false;
  push(notes, note);
  errorNotes.set(error, notes);
  return true;
}
