// Turns what happens in the page into occurrences, and decides when two events are one occurrence.
import { indexOf, isObject, list, push, SafeWeakMap } from '../wire/builtins.ts';
import type { Description } from '../wire/hook.ts';
import { MESSAGE_LENGTH, VALUE_COUNT } from '../wire/limits.ts';
import { type ConsoleMethod, LOGGED, Mark } from '../wire/report.ts';
import { callStack } from './call-stack.ts';
import { isError } from './classify.ts';
import { addNote, descriptionOfText, errorDescriptions, errorNotes, messageDescriptions } from './descriptions.ts';
import { addValue, type Draft, describeDraft, finishDraft, headText, newDraft } from './draft.ts';
import { WRAPPER_BOUNDARY } from './frameless-wrapper.ts';
import type { Handles } from './handles.ts';
import type { Queue } from './queue.ts';
import { cut, readMessage } from './read-error.ts';
import { takesStack } from './sampling.ts';
import { messageSnapshot, snapshot, usableTemplate } from './snapshot.ts';

/** What the browser says of an uncaught error, for when the error itself says less. */
export interface Fallback {
  readonly message: string;
  readonly stack: string;
}

/** Stands for the error among the arguments that it was logged with. */
const THE_ERROR = Symbol('error');

export class Recorder {
  /** Each error's latest occurrence. */
  #latest = new SafeWeakMap<object, Draft>();
  readonly #queue: Queue;
  readonly #handles: Handles;

  constructor(queue: Queue, handles: Handles) {
    this.#queue = queue;
    this.#handles = handles;
  }

  created(error: object, description: Description, marks: number): Draft {
    errorDescriptions.set(error, description);
    const known = this.#latest.get(error);
    if (!known) return this.#newError(error, marks);
    if (known.unread) describeDraft(known, description);
    return known;
  }

  noted(error: object, note: Description): void {
    const latest = this.#latest.get(error);
    if (addNote(error, note) && latest) this.#sendNote(latest, note);
  }

  /** `mark` is `Mark.uncaught` or `Mark.rejected`. */
  thrown(value: unknown, mark: number, { message, stack }: Fallback): Draft {
    if (isError(value)) {
      const draft = this.#sighted(value, mark, mark, '');
      if (!draft.template) draft.message ||= message;
      if (!(draft.marks & Mark.unsampled)) draft.stack ||= stack;
      return draft;
    }
    const draft = newDraft(mark, undefined);
    const onlyText = mark === Mark.uncaught && value === null;
    draft.head = headText(onlyText ? 'text' : 'value', mark === Mark.uncaught ? 'Uncaught' : 'Unhandled rejection');
    draft.stack = stack;
    if (onlyText) draft.message = message;
    else addValue(draft, value);
    return this.#add(draft);
  }

  handledLate(id: number): void {
    this.#queue.update({ id, marks: Mark.handledLate, logged: '', note: '' });
  }

  logged(method: ConsoleMethod, args: ArrayLike<unknown>): Draft {
    for (let index = 0; index < args.length; index++) {
      const error = args[index];
      if (isError(error)) return this.#loggedError(method, error, args);
    }
    const draft = newDraft(Mark[method], undefined);
    const first = args.length > 0 ? args[0] : undefined;
    const description = isObject(first) ? messageDescriptions.get(first) : undefined;
    if (description && usableTemplate(description)) describeDraft(draft, description);
    else if (typeof first === 'string') draft.message = cut(first, MESSAGE_LENGTH);
    let index = draft.template || draft.message !== '' ? 1 : 0;
    for (; index < args.length && draft.values.length < VALUE_COUNT - 1; index++) addValue(draft, args[index]);
    if (index < args.length) addValue(draft, argumentsFrom(args, index, undefined));
    draft.head = headText('console', `console.${method}`, draft.template);
    const declared = draft.template ?? (args.length > 1 && isFormat(draft.message) ? draft.message : undefined);
    if (!declared || takesStack(declared, draft.time)) draft.stack = callStack(WRAPPER_BOUNDARY);
    else draft.marks |= Mark.unsampled;
    return this.#add(draft);
  }

  /** After a clear, an error that is seen again is a new occurrence. */
  forget(): void {
    this.#latest = new SafeWeakMap();
  }

  #loggedError(method: ConsoleMethod, error: object, args: ArrayLike<unknown>): Draft {
    const others = args.length > 1 ? argumentsFrom(args, 0, error) : undefined;
    const draft = this.#sighted(error, Mark[method], LOGGED, others ? snapshot(others) : '');
    if (others) draft.held.logged = args;
    if (!(draft.marks & Mark.unsampled)) draft.stack ||= callStack(WRAPPER_BOUNDARY);
    return draft;
  }

  /** Adds `mark` to the error's latest occurrence, unless that has been reported in the same way before. */
  #sighted(error: object, mark: number, sameWay: number, logged: string): Draft {
    let draft = this.#latest.get(error);
    if (!draft || draft.marks & sameWay) draft = this.#newError(error, mark);
    else if (draft.sealed) this.#queue.update({ id: draft.id, marks: mark, logged, note: '' });
    draft.marks |= mark;
    draft.logged ||= logged;
    finishDraft(draft);
    return draft;
  }

  #newError(error: object, marks: number): Draft {
    const draft = newDraft(marks, error);
    const description = errorDescriptions.get(error) ?? descriptionOfText(readMessage(error));
    if (description) describeDraft(draft, description);
    this.#latest.set(error, draft);
    this.#add(draft);
    const notes = errorNotes.get(error);
    for (let index = 0; notes && index < notes.length; index++) this.#sendNote(draft, notes[index] as Description);
    return draft;
  }

  #sendNote({ id }: Draft, note: Description): void {
    this.#queue.update({ id, marks: 0, logged: '', note: messageSnapshot(note) });
  }

  #add(draft: Draft): Draft {
    this.#handles.hold(draft.held);
    this.#queue.add(draft);
    return draft;
  }
}

/** A format that starts with a specifier may have no text of its own, and then needs its stack to be grouped. */
const isFormat = (text: string): boolean => indexOf(text, '%') > 0;

function argumentsFrom(args: ArrayLike<unknown>, start: number, error: object | undefined): ArrayLike<unknown> {
  const rest = list<unknown>();
  for (let index = start; index < args.length; index++)
    push(rest, error && args[index] === error ? THE_ERROR : args[index]);
  return rest;
}
