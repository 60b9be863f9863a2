import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { MESSAGE_LENGTH, SNAPSHOT_LENGTH } from '../../runtime/wire/limits.ts';
import { expect, expectGroups, test } from '../harness/test.ts';

const RUNS = 400;

test('recording never throws, loops, runs a getter or exceeds its budget', async ({ inspect, page }) => {
  const panel = await inspect(readFileSync('e2e/fixtures/safety/hostile.js', 'utf8'));
  // The Console coerces what it is given, which is not our doing.
  await panel.part('quiet-console').check();
  await expect
    .poll(() =>
      page.evaluate(`effects = 0, console.warn('quiet %s', hostileValue(['coercions', []])), effects`).catch(() => 1),
    )
    .toBe(0);
  await panel.part('clear').click();

  const kind = fc.constantFrom(...(await page.evaluate<string[]>('hostileKinds')));
  const { recipe } = fc.letrec((tie) => ({
    recipe: fc.tuple(kind, fc.oneof({ maxDepth: 4 }, fc.constant([]), fc.array(tie('recipe'), { maxLength: 3 }))),
  }));
  const recipes = fc.sample(recipe, { seed: 6, numRuns: RUNS });
  const effects = await page.evaluate((all) => {
    for (const value of all.map(hostileValue)) {
      console.warn('argument', [value]);
      new Error('detail', { detail: value });
      console.error(new Error('cause', { cause: value }));
      reporting(value, (it) => console.assert(false, it));
    }
    return globalThis.effects;
  }, recipes);
  expect(effects).toBe(0);
  await expect(panel.part('total')).toHaveAttribute('data-count', `${4 * RUNS}`);
  await panel.part('filter').fill('template ~ /^(argument|detail|cause)/');
  await expectGroups(panel, { 'argument $0': RUNS, detail: RUNS, cause: RUNS });
  await panel.openNewest('detail');
  await expect(panel.frame.getByRole('alert')).toHaveCount(0);

  const lines = (await panel.download('Export', 'Save recording'))
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const lengths = lines.flatMap(({ texts = [] }) => texts.map((text) => text.length));
  // Escaping can make a character six.
  expect(Math.max(...lengths)).toBeLessThan(SNAPSHOT_LENGTH + 6 * MESSAGE_LENGTH);
});

test('a proxy that logs while it is read does not loop', async ({ inspect }) => {
  const panel = await inspect(`
    const noisy = new Proxy({}, { ownKeys() { console.warn('read', noisy); return [] } });
    console.error('outer', noisy)`);
  await expectGroups(panel, { 'outer $0': 1, 'read $0': 1 });
});
