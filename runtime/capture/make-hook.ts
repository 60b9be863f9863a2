import { freeze, isObject } from '../wire/builtins.ts';
import type { Hook } from '../wire/hook.ts';
import { Mark } from '../wire/report.ts';
import { describeMessage } from './descriptions.ts';
import { type Parts, recordCreated } from './parts.ts';

export function makeHook(parts: Parts): Hook {
  const { guarded, recorder, controls } = parts;
  const hook: Hook = {
    version: 1,
    created: (error, description) => void (isObject(error) && recordCreated(parts, error, description, Mark.created)),
    described: (message, description, text) => void guarded(() => describeMessage(message, description, text)),
    noted: (error, note) => void guarded(() => recorder.noted(error, note)),
    yieldPolyfill() {
      controls.hasYielded = true;
      guarded(() => parts.extras?.followControls());
    },
    constructed: (error) => void (isObject(error) && parts.extras?.constructed(error)),
  };
  const probed: Hook['probed'] = (head, keys, variables, forecast) =>
    guarded(() => parts.extras?.probe(head, keys, variables, forecast)) || undefined;
  return freeze(Object.defineProperty(hook, 'probed', { value: probed }));
}
