import browser from 'webextension-polyfill';
import { readSiteSettings, SITE_FORMAT_VERSION, SITE_KEY_PREFIX, type SiteSettings } from '../../runtime/wire/sites.ts';
import { PREFERENCES_VERSION, type Preferences, readPreferences } from '../model/preferences.ts';

const PREFERENCES_KEY = 'preferences';

async function load(key: string): Promise<unknown> {
  try {
    return (await browser.storage.local.get(key))[key];
  } catch {
    return undefined;
  }
}

/** A choice that cannot be stored still holds while the panel is open. */
async function store(key: string, value: object): Promise<void> {
  try {
    await browser.storage.local.set({ [key]: value });
  } catch (error) {
    console.warn('Could not store a setting', error);
  }
}

/** The panel's preferences and the inspected site's settings. Each site has a key of its own, so panels do not race. */
export class StoredSettings {
  preferences: Preferences = readPreferences({});
  origin = '';
  /** Undefined while it is being loaded. */
  site: SiteSettings | undefined;
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
    browser.storage.onChanged.addListener((changes) => {
      if (SITE_KEY_PREFIX + this.origin in changes) void this.#loadSite();
    });
  }

  async loadPreferences(): Promise<void> {
    this.preferences = readPreferences(await load(PREFERENCES_KEY));
  }

  changePreferences(changes: Partial<Preferences>): void {
    this.preferences = { ...this.preferences, ...changes };
    void store(PREFERENCES_KEY, { ...this.preferences, version: PREFERENCES_VERSION });
    this.#onChange();
  }

  visit(origin: string): void {
    if (origin === this.origin && this.site) return;
    this.origin = origin;
    this.site = undefined;
    void this.#loadSite();
  }

  changeSite(changes: SiteSettings): void {
    if (!this.site) return;
    this.site = { ...this.site, ...changes };
    // Sandboxed pages all have the origin "null", so a choice for one must not reach the others.
    if (this.origin !== 'null')
      void store(SITE_KEY_PREFIX + this.origin, { ...this.site, version: SITE_FORMAT_VERSION });
    this.#onChange();
  }

  async #loadSite(): Promise<void> {
    const { origin, site } = this;
    const loaded = readSiteSettings(await load(SITE_KEY_PREFIX + origin));
    if (origin !== this.origin || (site && site !== this.site)) return;
    this.site = loaded;
    this.#onChange();
  }
}
