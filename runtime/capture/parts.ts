// The parts that keep and send occurrences. The others, which hear of them, are built on these.
import type { Description } from '../wire/hook.ts';
import { Outbox } from '../wire/outbox.ts';
import type { Probe } from '../wire/probe.ts';
import type { Action, LiveTarget } from '../wire/protocol.ts';
import type { ConsoleMethod } from '../wire/report.ts';
import type { Channel } from './channel.ts';
import { Controls } from './controls.ts';
import { Departure } from './departure.ts';
import type { Draft } from './draft.ts';
import { type Guard, makeGuard } from './guard.ts';
import { Handles } from './handles.ts';
import { Queue } from './queue.ts';
import { type Fallback, Recorder } from './recorder.ts';

/** What the core asks of the extras, once it has them: see `wire/extras.ts`. */
export interface Extras {
  followControls(): void;
  /** Records a console call. False keeps it from the Console. */
  log(method: ConsoleMethod, args: ArrayLike<unknown>): boolean;
  created(draft: Draft): void;
  constructed(error: object): void;
  /** Hears of each way in which an occurrence is reported. */
  reported(draft: Draft): void;
  /** True when it will record the error itself, a little later. */
  holdsUncaught(value: unknown, fallback: Fallback): boolean;
  leaving(): void;
  readonly probe: Probe;
  /** Gives the answer as JSON text. */
  inspect(action: Action, target: LiveTarget, start: number): string;
}

export interface Parts {
  readonly channel: Channel;
  readonly outbox: Outbox;
  readonly handles: Handles;
  readonly queue: Queue;
  readonly controls: Controls;
  readonly recorder: Recorder;
  readonly departure: Departure;
  readonly guarded: Guard;
  /** Holds the `debugger` statement, which has to stay outside the ignore-listed part of the script. */
  readonly pause: () => void;
  extras: Extras | undefined;
}

export function makeParts(channel: Channel, pause: () => void): Parts {
  const controls = new Controls();
  // The Console shows a long loop's calls as they come. In its place, so must the panel.
  const outbox = new Outbox((text) => channel.send(text, controls.isQuiet));
  const handles = new Handles();
  const queue = new Queue(outbox, handles, channel.schedule);
  const recorder = new Recorder(queue, handles, (draft) => parts.extras?.reported(draft));
  const departure = new Departure(queue, outbox, channel);
  const guarded = makeGuard(() => departure.flush());
  const parts: Parts = {
    channel,
    outbox,
    handles,
    queue,
    controls,
    recorder,
    departure,
    guarded,
    pause,
    extras: undefined,
  };
  return parts;
}

export function recordCreated(parts: Parts, error: object, description: Description, marks: number): void {
  parts.guarded(() => {
    const draft = parts.recorder.created(error, description, marks);
    if (draft) parts.extras?.created(draft);
  });
}
