// Keeps the registered scripts in step with the stored site settings, and with the sites that are being debugged.
import browser, { type Runtime, type Scripting } from 'webextension-polyfill';
import { EXTRAS_SCRIPTS } from '../runtime/wire/extras.ts';
import {
  DEBUGGED_SITE_PORT,
  isLocalOrigin,
  readSites,
  SITE_KEY_PREFIX,
  type SiteSettings,
} from '../runtime/wire/sites.ts';
import { isIncognito, ownName } from './incognito.ts';
import { matchPatternFor } from './match-pattern.ts';
import { isFromPanel, RECLAIM_MS } from './panel-ports.ts';
import activeScript from './switches/active.iife.ts?script';
import debuggedScript from './switches/debugged.iife.ts?script';
import passiveScript from './switches/passive.iife.ts?script';
import verboseScript from './switches/verbose.iife.ts?script';

type Script = Pick<Scripting.RegisteredContentScript, 'id' | 'js' | 'world'>;

/** Chrome documents no order for registered scripts, so both their ids and their registration have the right one. */
const extrasScripts = (owner: string): Script[] =>
  EXTRAS_SCRIPTS.map(({ file, world }, index) => ({ id: `${owner}-extras-${index}`, js: [file], world }));

const isAlwaysActive = (site: SiteSettings, origin: string): boolean => site.active === true && !isLocalOrigin(origin);

const STORED_SWITCHES: { scripts: Script[]; wanted: (site: SiteSettings, origin: string) => boolean }[] = [
  { scripts: [{ id: 'active', js: [activeScript] }], wanted: isAlwaysActive },
  { scripts: extrasScripts('active'), wanted: isAlwaysActive },
  {
    scripts: [{ id: 'passive', js: [passiveScript] }],
    wanted: (site, origin) => site.active === false && isLocalOrigin(origin),
  },
  { scripts: [{ id: 'verbose', js: [verboseScript] }], wanted: (site) => site.verbose === true },
];

const INJECTION = { runAt: 'document_start', allFrames: true, matchOriginAsFallback: true } as const;

const patternsFor = (origins: string[]): string[] => [
  ...new Set(origins.flatMap((origin) => matchPatternFor(origin) ?? [])),
];

async function register(given: Script[], matches: string[], persistAcrossSessions: boolean): Promise<void> {
  const ids = given.map(({ id }) => id);
  const [existing] = await browser.scripting.getRegisteredContentScripts({ ids });
  if (String((existing?.matches ?? []).toSorted()) === String(matches.toSorted())) return;
  const scripts = given.map((script) => ({ ...script, matches, persistAcrossSessions, ...INJECTION }));
  // Updating in place leaves no moment in which a loading page would miss its script.
  if (matches.length === 0) await browser.scripting.unregisterContentScripts({ ids });
  else if (existing) await browser.scripting.updateContentScripts(scripts);
  else await browser.scripting.registerContentScripts(scripts);
}

let lastTask = Promise.resolve();

function inTurn(task: () => Promise<void>): void {
  lastTask = lastTask.then(task).catch((error: unknown) => console.error('Could not register scripts', error));
}

async function registerStored(): Promise<void> {
  const sites = [...readSites(await browser.storage.local.get(null))];
  for (const { scripts, wanted } of STORED_SWITCHES) {
    const origins = sites.flatMap(([origin, site]) => (wanted(site, origin) ? origin : []));
    await register(scripts, patternsFor(origins), true);
  }
}

export function followStoredSites(): void {
  if (isIncognito) return;
  // Chrome forgets registered scripts when the extension is updated.
  // https://developer.chrome.com/docs/extensions/reference/api/scripting#type-RegisteredContentScript
  browser.runtime.onInstalled.addListener(() => inTurn(registerStored));
  browser.storage.local.onChanged.addListener((changes) => {
    if (Object.keys(changes).some((key) => key.startsWith(SITE_KEY_PREFIX))) inTurn(registerStored);
  });
}

export function followDebuggedSites(): void {
  const origins = new Map<Runtime.Port, string>();
  const id = ownName('debugged');
  const update = (): void =>
    inTurn(async () => {
      // A frame of any site may turn up in a debugged tab. The extras change nothing in a passive one.
      await register(extrasScripts(id), origins.size > 0 ? ['<all_urls>'] : [], false);
      await register([{ id, js: [debuggedScript] }], patternsFor([...origins.values()]), false);
    });
  // A panel may have closed while this worker was stopped.
  setTimeout(update, RECLAIM_MS);
  browser.runtime.onConnect.addListener((port) => {
    if (port.name !== DEBUGGED_SITE_PORT || !isFromPanel(port)) return;
    port.onMessage.addListener((origin) => {
      const isNews = origin !== origins.get(port);
      origins.set(port, String(origin));
      if (isNews) update();
    });
    port.onDisconnect.addListener(() => origins.delete(port) && update());
  });
}
