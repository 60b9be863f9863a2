// Parsing a bundle takes seconds, so it happens here and never on the panel's thread.

import { analyseStack } from '../../model/source/analyse.ts';
import { Library } from '../../model/source/library.ts';
import type { ResourceText } from '../../model/source/resource.ts';
import { fetchMap } from './fetch-map.ts';
import type { FromWorker, ToWorker } from './messages.ts';
import { Questions } from './questions.ts';

const send = (message: FromWorker): void => self.postMessage(message);

const reads = new Questions<ResourceText>();
const library = new Library({
  resource: (url) => reads.ask((id) => send({ type: 'read', id, url })),
  map: fetchMap,
});

self.addEventListener('message', async ({ data }: MessageEvent<ToWorker>) => {
  if (data.type === 'resource') reads.answer(data.id, data.resource);
  else if (data.type === 'no-resource') reads.fail(data.id, data.reason);
  else send({ type: 'analysis', id: data.id, analysis: await analyseStack(data.stack, library) });
});
