// Wires the extras to the core. They may load after the page's scripts, so no module of theirs may read a global or
// call a built-in method as it loads: see `saved.ts`.
import type { Observer } from '../../api/polyfill/wrap-constructor.ts';
import type { Probe } from '../../wire/probe.ts';
import { type Action, type LiveTarget, openMessage } from '../../wire/protocol.ts';
import { type ConsoleMethod, Mark } from '../../wire/report.ts';
import { continueStacksWith } from '../console-stack.ts';
import { isFromMessage } from '../descriptions.ts';
import type { Draft } from '../draft.ts';
import { type Extras, type Parts, recordCreated } from '../parts.ts';
import { readMessage } from '../read-error.ts';
import { CONSOLE, type Fallback } from '../recorder.ts';
import { inspect } from './inspect.ts';
import { matchedText } from './matched-text.ts';
import { anyMatches } from './matcher.ts';
import { pageSwitches } from './page-switches.ts';
import { Probes } from './probes/probes.ts';
import { SesConsole } from './ses-console.ts';
import { taskSections } from './tasks.ts';

export class PageExtras implements Extras {
  readonly followControls: () => void;
  readonly probe: Probe;
  readonly #parts: Parts;
  readonly #probes: Probes;
  /** Set once the page has loaded ses. */
  #ses: SesConsole | undefined;

  constructor(parts: Parts) {
    const { queue, handles, controls, channel, recorder, guarded } = parts;
    this.#parts = parts;
    this.#probes = new Probes(queue, handles, controls, {
      spent: (site) => channel.sendNow(`${openMessage('spent')},"site":${site}}`),
      paused: () => this.#sayPaused(),
    });
    this.probe = this.#probes.probe;
    const observer: Observer = {
      created: (error, description) =>
        recordCreated(parts, error, description, Mark.created | (isFromMessage(description) ? 0 : Mark.viaExtension)),
      constructed: (error) => this.constructed(error),
    };
    this.followControls = pageSwitches(controls, observer, () => {
      this.#ses = new SesConsole(recorder, guarded);
    });
    continueStacksWith(taskSections);
  }

  log(method: ConsoleMethod, args: ArrayLike<unknown>): boolean {
    const { quiet, quietGroups } = this.#parts.controls.settings;
    if (this.#ses?.consume(method, args)) return !quiet;
    const draft = this.#parts.recorder.logged(method, args);
    const name = draft.held.error ? '' : CONSOLE[method].name;
    if (this.#hasBreakpoint) this.#pauseIfWanted(name, matchedText(draft), draft);
    return !(quiet || (quietGroups.length > 0 && anyMatches(quietGroups, name, matchedText(draft), undefined)));
  }

  created(draft: Draft): void {
    if (this.#hasBreakpoint) this.#pauseIfWanted('', matchedText(draft), draft);
  }

  constructed(error: object): void {
    this.#ses?.constructed(error);
    this.#probes.constructed(error);
    if (this.#hasBreakpoint) this.#pauseIfWantedAt(error);
  }

  reported(draft: Draft): void {
    this.#probes.occurred(draft);
  }

  holdsUncaught(value: unknown, fallback: Fallback): boolean {
    return this.#parts.controls.isActive && this.#ses?.holdUncaught(value, fallback) === true;
  }

  leaving(): void {
    this.#ses?.settle();
  }

  inspect(action: Action, target: LiveTarget, start: number): string {
    return inspect(this.#parts.handles, action, target, start);
  }

  get #hasBreakpoint(): boolean {
    return this.#parts.controls.settings.breakpoint.length > 0;
  }

  #sayPaused(): void {
    this.#parts.channel.send(`${openMessage('paused')}}`);
  }

  /** Apart from `constructed`, where its closure would cost every `new Error` an allocation. */
  #pauseIfWantedAt(error: object): void {
    this.#parts.guarded(() => this.#pauseIfWanted('', readMessage(error) ?? '', undefined));
  }

  /** A breakpoint is for the next occurrence only. */
  #pauseIfWanted(name: string, text: string, draft: Draft | undefined): void {
    const { controls, pause } = this.#parts;
    if (!anyMatches(controls.settings.breakpoint, name, text, draft?.held)) return;
    controls.settings.breakpoint = [];
    this.#sayPaused();
    pause();
  }
}
