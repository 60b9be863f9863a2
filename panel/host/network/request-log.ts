// Each request that DevTools knows of, once.
import { keepNewest } from '../../../runtime/wire/keep-newest.ts';
import type { DevToolsApi } from '../scripts/devtools-resources.ts';
import { LOAD_TIMEOUT_MS } from '../scripts/limits.ts';
import { within } from '../within.ts';
import { type NetworkEntry, startOf } from './har.ts';
import { Ledger } from './ledger.ts';
import { FLOOD_REQUESTS, LOOK_EVERY_MS, LOOK_REST_FACTOR, LOOKED_AT_REQUESTS, UNFINISHED_AFTER_MS } from './limits.ts';
import { outcomeOf } from './outcome.ts';

/** Only the preflights of the last moments are needed. */
const PREFLIGHT_COUNT = 500;

/**
 * An answer that may not be cached does not finish until the page reads its body or lets go of it, and
 * `if (!response.ok) throw` does neither. DevTools tells only of what finishes, so its log is looked at too.
 * https://developer.chrome.com/docs/extensions/reference/api/devtools/network#event-onRequestFinished
 */
export class RequestLog {
  /** Whether anybody is looking. Whatever is missed meanwhile stays in the log. */
  isWatched = true;
  lastFinishedAt = 0;
  #ledger = new Ledger();
  #logLength = 0;
  #finishedSinceLook = 0;
  readonly #preflights = new Map<string, NetworkEntry>();
  readonly #network: DevToolsApi['network'];
  readonly #onNews: (entry: NetworkEntry) => void;

  constructor(network: DevToolsApi['network'], onNews: (entry: NetworkEntry) => void) {
    this.#network = network;
    this.#onNews = onNews;
    network.onRequestFinished.addListener((entry) => {
      this.lastFinishedAt = Date.now();
      this.#finishedSinceLook++;
      this.#logLength++;
      this.#take(entry, (outcome) => this.#ledger.finished(entry, outcome));
    });
    setTimeout(() => this.#lookAgain(), LOOK_EVERY_MS);
  }

  preflightOf({ request }: NetworkEntry): NetworkEntry | undefined {
    return this.#preflights.get(request.url);
  }

  /** Tells again of all that the log holds, and gives it. */
  startOver(): Promise<readonly NetworkEntry[]> {
    this.#ledger = new Ledger();
    return this.#look(Number.POSITIVE_INFINITY);
  }

  /** DevTools empties its log at a navigation, unless its own Preserve log is on. */
  navigated(): void {
    this.#logLength = 0;
  }

  #take(entry: NetworkEntry, isNews: (outcome: string) => boolean): void {
    if (entry._resourceType === 'preflight') {
      this.#preflights.delete(entry.request.url);
      keepNewest(this.#preflights.set(entry.request.url, entry), PREFLIGHT_COUNT);
    }
    const outcome = outcomeOf(entry);
    if (outcome && isNews(outcome)) this.#onNews(entry);
  }

  async #look(startedBy: number): Promise<readonly NetworkEntry[]> {
    const log = await within<{ entries?: readonly NetworkEntry[] } | undefined>(LOAD_TIMEOUT_MS, (report) =>
      this.#network.getHAR(report),
    );
    const entries = log?.entries ?? [];
    const isNews = this.#ledger.reading();
    this.#logLength = entries.length;
    for (const entry of entries)
      if (startOf(entry) <= startedBy) this.#take(entry, (outcome) => isNews(entry, outcome));
    return entries;
  }

  async #lookAgain(): Promise<void> {
    const began = Date.now();
    const isCheap = this.#logLength <= LOOKED_AT_REQUESTS && this.#finishedSinceLook <= FLOOD_REQUESTS;
    this.#finishedSinceLook = 0;
    if (this.isWatched && isCheap) await this.#look(began - UNFINISHED_AFTER_MS);
    const rest = Math.min(LOOK_REST_FACTOR * (Date.now() - began), LOAD_TIMEOUT_MS);
    setTimeout(() => this.#lookAgain(), Math.max(rest, LOOK_EVERY_MS));
  }
}
