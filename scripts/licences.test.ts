import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';

it('ships the licences of the packages in the panel and in its worker, and not those of the tools', () => {
  const notices = readFileSync('dist/extension/THIRD-PARTY-LICENSES.txt', 'utf8');
  for (const name of ['preact', 'acorn'])
    expect(notices).toContain(readFileSync(`node_modules/${name}/LICENSE`, 'utf8').trim());
  expect(notices).not.toMatch(/^(vite|playwright) \d/m);
});
