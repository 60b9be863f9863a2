import { ENTRY_WEIGHT } from '../templates/limits.ts';
import { RecentCache } from '../templates/recent-cache.ts';
import { MAX_CACHED_MAPS_LENGTH, MAX_CACHED_SCRIPTS_LENGTH } from './limits.ts';
import { reasonOf } from './problems.ts';
import { Resource, type ResourceText } from './resource.ts';
import type { Script } from './script.ts';
import { SourceMap } from './source-map.ts';

/** Where texts come from. Each rejects with an error whose message is the reason, such as `it is too large`. */
export interface Loader {
  /** Gives only what the page has already loaded: the URL comes from a stack, which the page can forge. */
  resource(url: string): Promise<ResourceText>;
  /** Called only with a URL that one of those scripts names as its map. */
  map(url: string): Promise<string>;
}

/** A text that was read, or a sentence on why it was not. */
export type Loaded<Value> =
  { readonly value: Value; readonly problem?: undefined } | { readonly value?: undefined; readonly problem: string };

export const resolveUrl = (reference: string, base: string): string | undefined => {
  if (URL.canParse(reference)) return new URL(reference).href;
  return URL.canParse(reference, base) ? new URL(reference, base).href : undefined;
};

/** Loads each thing once, however many ask at the same time. */
class Shelf<Value extends { readonly length: number }> {
  private readonly loading = new Map<string, Promise<Loaded<Value>>>();
  private readonly kept: RecentCache<Loaded<Value>>;

  constructor(
    maxLength: number,
    private readonly keepsProblems: boolean,
  ) {
    this.kept = new RecentCache(maxLength, (key, { value }) => ENTRY_WEIGHT + key.length + (value?.length ?? 0));
  }

  async get(key: string, load: () => Promise<Loaded<Value>>): Promise<Loaded<Value>> {
    const known = this.kept.get(key) ?? this.loading.get(key);
    if (known) return known;
    const loading = load();
    this.loading.set(key, loading);
    const loaded = await loading.finally(() => this.loading.delete(key));
    if (loaded.value || this.keepsProblems) this.kept.set(key, loaded);
    return loaded;
  }
}

/** The page's scripts and their maps, as far as they have been needed. */
export class Library {
  // DevTools may learn of a script later, but a server should be asked for a missing map only once.
  private readonly resources = new Shelf<Resource>(MAX_CACHED_SCRIPTS_LENGTH, false);
  private readonly maps = new Shelf<SourceMap>(MAX_CACHED_MAPS_LENGTH, true);

  constructor(private readonly loader: Loader) {}

  resource(url: string): Promise<Loaded<Resource>> {
    return this.resources.get(url, async () => {
      try {
        return { value: new Resource(url, await this.loader.resource(url)) };
      } catch (error) {
        return { problem: `The script ${url} could not be read: ${reasonOf(error)}.` };
      }
    });
  }

  /** Undefined if the script names no map. */
  async map(script: Script): Promise<Loaded<SourceMap> | undefined> {
    const reference = script.mapReference;
    if (reference === undefined) return undefined;
    return this.maps.get(`${script.start} ${script.url}`, async () => {
      try {
        return { value: await this.loadMap(reference, script.url) };
      } catch (error) {
        return { problem: `The source map of ${script.url} could not be used: ${reasonOf(error)}.` };
      }
    });
  }

  private async loadMap(reference: string, scriptUrl: string): Promise<SourceMap> {
    const isInline = reference.startsWith('data:');
    const url = isInline ? reference : resolveUrl(reference, scriptUrl);
    if (!url || !/^(?:https?|data):/.test(url)) throw new Error('only http, https and data URLs are loaded');
    const json = await this.loader.map(url);
    try {
      return new SourceMap(json, isInline ? scriptUrl : url);
    } catch {
      throw new Error('it is not a valid source map');
    }
  }
}
