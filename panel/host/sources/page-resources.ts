import { MAX_SCRIPT_LENGTH } from '../../model/source/limits.ts';
import type { ResourceText } from '../../model/source/resource.ts';
import { LATE_SCRIPT_WAIT_MS, LOAD_TIMEOUT_MS, MAX_MISSING_SCRIPTS } from './limits.ts';

export interface DevToolsResource {
  readonly url: string;
  readonly type?: string;
  getContent(callback: (content: string | null | undefined, encoding?: string) => void): void;
}

/** The part of `devtools.inspectedWindow` that is used. webextension-polyfill leaves it to callbacks. */
export interface InspectedWindow {
  getResources(callback: (resources: readonly DevToolsResource[] | undefined) => void): void;
  readonly onResourceAdded: { addListener(listener: (resource: DevToolsResource) => void): void };
}

/** A source map's original file (`sm-script`) may have the URL of the script that was made from it. */
const isCode = ({ type }: DevToolsResource): boolean => type === 'script' || type === 'document';

/** DevTools and V8 differ in what they escape, and in whether they keep a document's fragment. */
function keyOf(url: string): string {
  const [withoutFragment = ''] = url.split('#');
  return URL.canParse(withoutFragment) ? new URL(withoutFragment).href : withoutFragment;
}

const decodeBase64 = (content: string): string =>
  new TextDecoder().decode(Uint8Array.from(atob(content), (char) => char.charCodeAt(0)));

/** Resolves with what `start` reports, or with undefined when the time is up. */
function within<Value>(ms: number, start: (report: (value: Value) => void) => void): Promise<Value | undefined> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve(undefined), ms);
    start((value) => {
      clearTimeout(timer);
      resolve(value);
    });
  });
}

/** The scripts and documents that DevTools holds for the page. Nothing here uses the network. */
export class PageResources {
  private readonly known = new Map<string, DevToolsResource>();
  private readonly missing = new Set<string>();
  private readonly arrivals = new EventTarget();
  private listing: Promise<unknown> | undefined;

  constructor(private readonly inspectedWindow: InspectedWindow) {
    inspectedWindow.onResourceAdded.addListener((resource) => this.add(resource));
  }

  async read(url: string): Promise<ResourceText> {
    const resource = await this.find(keyOf(url));
    if (!resource) throw new Error('DevTools does not list it');
    const text = await within<string>(LOAD_TIMEOUT_MS, (report) =>
      resource.getContent((content, encoding) => {
        const given = typeof content === 'string' ? content : '';
        report(encoding === 'base64' ? decodeBase64(given) : given);
      }),
    );
    if (!text) throw new Error('DevTools does not have its text. Reloading the page may help');
    if (text.length > MAX_SCRIPT_LENGTH) throw new Error(`it is larger than ${MAX_SCRIPT_LENGTH / 1e6} MB`);
    return { text, isDocument: resource.type === 'document' && /^\s*</.test(text) };
  }

  forget(): void {
    this.known.clear();
    this.missing.clear();
    this.listing = undefined;
  }

  private add(resource: DevToolsResource): void {
    if (!isCode(resource)) return;
    const key = keyOf(resource.url);
    this.known.set(key, resource);
    this.arrivals.dispatchEvent(new Event(key));
  }

  private async find(key: string): Promise<DevToolsResource | undefined> {
    if (!this.lookUp(key) && !this.missing.has(key)) {
      await this.list();
      if (!this.lookUp(key)) await this.waitFor(key);
    }
    return this.lookUp(key);
  }

  /** A stack shows `//# sourceURL=cart.js` as written, and DevTools resolves it against the page. */
  private lookUp(key: string): DevToolsResource | undefined {
    if (URL.canParse(key) || this.known.has(key)) return this.known.get(key);
    const ending = new URL(key.replace(/^\/+/, './'), 'file:///').href.slice('file://'.length);
    return [...this.known].find(([url]) => url.endsWith(ending))?.[1];
  }

  private list(): Promise<unknown> {
    this.listing ??= within<void>(LOAD_TIMEOUT_MS, (report) =>
      this.inspectedWindow.getResources((resources) => {
        for (const resource of Array.isArray(resources) ? resources : []) this.add(resource);
        report();
      }),
    ).finally(() => {
      this.listing = undefined;
    });
    return this.listing;
  }

  private async waitFor(key: string): Promise<void> {
    const waiting = new AbortController();
    await within(LATE_SCRIPT_WAIT_MS, (report) =>
      this.arrivals.addEventListener(key, report, { signal: waiting.signal }),
    );
    waiting.abort();
    if (this.missing.size >= MAX_MISSING_SCRIPTS) this.missing.clear();
    this.missing.add(key);
  }
}
