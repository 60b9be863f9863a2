import { expect, it } from 'vitest';
import { matchPatternFor } from './match-pattern.ts';

it.each([
  ['https://shop.test', 'https://shop.test:443/*'],
  ['http://shop.test:8080', 'http://shop.test:8080/*'],
  ['file://', 'file:///*'],
  ['https://*.test', undefined],
  ['chrome://version', undefined],
  ['null', undefined],
])('%s has the pattern %s', (origin, pattern) => expect(matchPatternFor(origin)).toBe(pattern));
