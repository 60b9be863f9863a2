import { ENGINE_CASES } from '../fixtures/sources/engine-cases.ts';
import { exportedOccurrences, listedGroups } from '../fixtures/sources/read-panel.ts';
import { expect, expectBars, expectGroups, test } from '../harness/test.ts';

test("the browser's own messages are known, with their values", async ({ inspect }) => {
  const attempts = ENGINE_CASES.map(([code]) => `(async () => { ${code} })().catch((error) => console.error(error));`);
  const panel = await inspect(`'use strict';\n${attempts.join('\n')}`);

  const listed = async () => (await listedGroups(panel)).map(({ kind, template }) => `${kind}: ${template}`).sort();
  await expect.poll(listed).toEqual(ENGINE_CASES.map(([, template]) => `engine: ${template}`).sort());
  const occurrences = await exportedOccurrences(panel);
  for (const [, template, values] of ENGINE_CASES) {
    if (values) expect(occurrences).toContainEqual({ template, values });
  }
});

test('one engine message is one group across sites, with named placeholders', async ({ inspect }) => {
  const template = "Cannot read properties of $0 (reading '$1')";
  const panel = await inspect(`setTimeout(() => window.cart.total);
    setTimeout(() => window.order.total);
    setTimeout(() => document.querySelector('nav').id);`);
  await expectGroups(panel, { [template]: 3 });
  await expect(panel.group(template)).toContainText("Cannot read properties of object (reading 'property')");
  await panel.open(template);
  await expectBars(panel, '$1', [
    ['total', 2],
    ['id', 1],
  ]);
});
