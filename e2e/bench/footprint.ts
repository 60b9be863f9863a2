// What every page pays: the injected scripts' size, and their time at load.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { type Session, waitIn } from '../harness/bare-browser.ts';
import { EXTENSION_DIR } from '../harness/browser.ts';
import { bundle } from '../harness/bundle.ts';
import type { Site } from '../harness/site.ts';
import { check, median, type Result, settle, withBrowser } from './measure.ts';

const FRAMES = 20;
const LOADS = 21;
const REST_MS = 300;

/** Those that a passive site gets. The others are for local sites. */
const contentScripts = (): string[] =>
  JSON.parse(readFileSync(join(EXTENSION_DIR, 'manifest.json'), 'utf8')).content_scripts.flatMap(
    ({ js, include_globs: only }) => (only ? [] : js),
  );

function injectedSize(): Result {
  const sizeOf = (file: string): number =>
    gzipSync(readFileSync(join(EXTENSION_DIR, file), 'utf8').split('//# sourceMappingURL')[0], { level: 9 }).length;
  const sizes = contentScripts().map(sizeOf);
  return {
    measure: 'scripts in each frame of a passive site, gzipped',
    figures: `${sizes.join(' + ')} bytes`,
    value: sizes.reduce((a, b) => a + b) / 1024,
    unit: 'KB',
    target: ['≤', 10],
  };
}

async function loadTime(page: Session, url: string): Promise<number> {
  await page.send('Page.navigate', { url });
  const loadEnd = `performance.getEntriesByType('navigation')[0].loadEventEnd`;
  await waitIn(page, `location.href === '${url}' && ${loadEnd}`);
  check(
    'frames that ran their script',
    await page.evaluate('Array.from(window).filter((frame) => frame.ran).length'),
    FRAMES,
  );
  return page.evaluate(loadEnd);
}

/** Our manifest, with nothing in its two content scripts: what Chrome itself takes. */
function emptyExtension(): string {
  const folder = mkdtempSync(join(tmpdir(), 'errorgram-empty-'));
  cpSync(EXTENSION_DIR, folder, { recursive: true });
  for (const file of contentScripts()) writeFileSync(join(folder, file), ';');
  return folder;
}

async function compareLoads(site: Site, pages: Session[], kind: string): Promise<Result[]> {
  const times = pages.map(() => []);
  for (let load = 0; load < LOADS; load++) {
    for (const [side, page] of pages.entries()) {
      times[side].push(await loadTime(page, site.url(`/frames/${kind}?${load}`, 'shop.test')));
      // One browser's tidying up would slow the next one's load.
      await new Promise((done) => setTimeout(done, REST_MS));
    }
  }
  const [clean, empty, own] = times.map(median);
  const against = (what: string, peer: number): Result => ({
    measure: `load of a passive page with 20 ${kind === 'react' ? 'small React' : 'empty'} frames, against ${what}`,
    figures: `${own.toFixed(0)} ms; ${peer.toFixed(0)} ms`,
    value: own / peer,
    unit: 'x',
  });
  return [{ ...against('two empty content scripts', empty), target: ['≤', 1.05] }, against('a clean browser', clean)];
}

export async function footprint(site: Site): Promise<Result[]> {
  const cached = (body: string) => ({ body, headers: { 'cache-control': 'max-age=3600' } });
  site.serve({
    '/frames/empty': '<iframe src="/empty"></iframe>'.repeat(FRAMES),
    '/empty': cached('<script>var ran = true</script>'),
    '/frames/react': '<iframe src="/react"></iframe>'.repeat(FRAMES),
    '/react': cached('<body><script src="/widget.js"></script>'),
    '/widget.js': cached((await bundle('e2e/fixtures/bench/widget.ts', { minify: true }))['/app.js']),
  });
  const results = [injectedSize()];
  const folder = emptyExtension();
  await withBrowser({ extension: false }, (clean) =>
    withBrowser({ folder }, (empty) =>
      withBrowser({}, async (own) => {
        const pages = await Promise.all([clean, empty, own].map((browser) => browser.open('about:blank')));
        await settle();
        for (const kind of ['react', 'empty']) results.push(...(await compareLoads(site, pages, kind)));
      }),
    ),
  );
  rmSync(folder, { recursive: true });
  return results;
}
