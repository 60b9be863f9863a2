import { DEVELOPMENT, type Expected, PRODUCTION } from '../fixtures/libraries/expected.ts';
import { exportedOccurrences, listedGroups } from '../fixtures/sources/read-panel.ts';
import { bundle } from '../harness/bundle.ts';
import { expect, test } from '../harness/test.ts';

const TARGET = 0.95;
const BUILDS = [
  { mode: 'development', expected: DEVELOPMENT, serialised: 1 },
  { mode: 'production', expected: PRODUCTION, serialised: 0 },
] as const;

const occurrencesOf = ([, ...occurrences]: Expected) => (occurrences.length > 0 ? occurrences : [[]]);

/** Vue and three log objects after the message, and the panel gives each of those a placeholder too. */
function isRight(expected: Expected, found: { template: string; values: string[] }[]): boolean {
  const [template] = expected;
  const alike = found.filter(
    (it) => it.template.startsWith(template) && /^( \$\d+)*$/.test(it.template.slice(template.length)),
  );
  const wanted = occurrencesOf(expected);
  return (
    alike.length === wanted.length &&
    wanted.every((values, row) => values.every((value, index) => alike[row].values[index] === value))
  );
}

for (const { mode, expected, serialised } of BUILDS) {
  for (const sourcemap of [true, false]) {
    test(`minified ${mode} builds of real libraries, ${sourcemap ? 'with' : 'without'} a map`, async ({
      inspect,
      site,
    }) => {
      const files = await bundle(`e2e/fixtures/libraries/${mode}.js`, { mode, minify: true, sourcemap });
      site.serve(files);
      const panel = await inspect(files['/app.js']);

      // Every error has a template in its library's source, except a message that is serialised from data.
      await expect(panel.part('total')).toHaveAttribute('data-count', String(expected.flatMap(occurrencesOf).length));
      const notFromSource = async () => (await listedGroups(panel)).filter(({ kind }) => kind !== 'source');
      await expect.poll(notFromSource).toHaveLength(serialised);

      const found = await exportedOccurrences(panel);
      const misses = expected.filter((it) => !isRight(it, found)).map(([template]) => template);
      console.log(`${expected.length - misses.length} of ${expected.length} exactly right`);
      expect(1 - misses.length / expected.length, `Missed:\n${misses.join('\n')}`).toBeGreaterThanOrEqual(TARGET);
      expect(await listedGroups(panel), 'one group for each different error').toHaveLength(expected.length);
    });
  }
}
