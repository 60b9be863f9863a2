import type { Connection } from '../model/host.ts';

/** A short state for the status bar, and what to do about it. */
export const CONNECTION_TEXT: Record<Connection, readonly [state: string, advice: string]> = {
  connecting: [
    'Connecting…',
    'Waiting for the page to answer. A page that is busy, or paused in the debugger, cannot.',
  ],
  connected: ['Connected', ''],
  blocked: [
    'Extensions cannot run on this page',
    'The browser keeps them out of its own pages, blank tabs and the Web Store, and out of files unless you allow file URLs in the extension’s details. Go to a web page, or open a log file here.',
  ],
  'no-file-access': [
    'No access to files',
    'Turn on “Allow access to file URLs” in Errorgram’s details at chrome://extensions.',
  ],
  absent: [
    'Not running in this page',
    'The page was loaded before Errorgram was installed or updated, or it failed to load. Reload it.',
  ],
  orphaned: ['Disconnected', 'The extension was reloaded or updated. Close and reopen DevTools, then reload the page.'],
  standalone: [
    'No page',
    'Open a recording or a JSON Lines log, or drop one here. To record a page, open the Errorgram tab in its DevTools.',
  ],
};
