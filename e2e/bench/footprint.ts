// What every page pays: the injected scripts' size, and their time at load.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { type Session, waitIn } from '../harness/bare-browser.ts';
import { EXTENSION_DIR } from '../harness/browser.ts';
import { bundle } from '../harness/bundle.ts';
import type { Site } from '../harness/site.ts';
import { check, median, type Result, settle, withBrowser } from './measure.ts';

const FRAMES = 20;
const LOADS = 21;

function injectedSize(): Result {
  const manifest = JSON.parse(readFileSync(join(EXTENSION_DIR, 'manifest.json'), 'utf8'));
  const sizeOf = (file: string): number =>
    gzipSync(readFileSync(join(EXTENSION_DIR, file), 'utf8').split('//# sourceMappingURL')[0], { level: 9 }).length;
  const sizes: number[] = manifest.content_scripts.flatMap(({ js }) => js.map(sizeOf));
  return {
    measure: 'injected scripts, gzipped',
    figures: `${sizes.join(' + ')} bytes`,
    value: sizes.reduce((a, b) => a + b) / 1024,
    unit: 'KB',
    target: ['≤', 15],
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
  await withBrowser({ extension: false }, (clean) =>
    withBrowser({}, async (browser) => {
      const pages = [await clean.open('about:blank'), await browser.open('about:blank')];
      await settle();
      for (const kind of ['react', 'empty']) {
        const times = [[], []];
        for (let load = 0; load < LOADS; load++) {
          for (const [side, page] of pages.entries())
            times[side].push(await loadTime(page, site.url(`/frames/${kind}?${load}`, 'shop.test')));
        }
        const [without, passive] = times.map(median);
        const figures = `${passive.toFixed(0)} ms; without us ${without.toFixed(0)} ms`;
        results.push({
          measure: `load of a passive page with 20 ${kind === 'react' ? 'small React' : 'empty'} frames`,
          figures,
          value: passive / without,
          unit: 'x',
          target: ['≤', 1.05],
        });
      }
    }),
  );
  return results;
}
