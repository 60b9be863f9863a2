import { once } from 'node:events';
import { createServer } from 'node:http';
import { Readable } from 'node:stream';
import { afterAll, expect, it } from 'vitest';
import { fetchMap } from './fetch-map.ts';

function* endless() {
  for (;;) yield Buffer.alloc(1 << 20, ' ');
}

const server = createServer(({ url }, response) => {
  if (url === '/good') response.end('{"é":1}');
  else if (url === '/endless') Readable.from(endless()).pipe(response);
  else if (url === '/stalled') response.write('{');
  else if (url === '/dropped') response.destroy();
  else response.writeHead(404).end();
}).listen(0, '127.0.0.1');
await once(server, 'listening');
const origin = `http://127.0.0.1:${server.address().port}`;
afterAll(() => {
  server.closeAllConnections();
  server.close();
});

it('gives the text', async () => {
  expect(await fetchMap(`${origin}/good`)).toBe('{"é":1}');
});

it.each([
  ['/missing', 'the server answered 404'],
  ['/endless', 'it is larger than 50 MB'],
  ['/dropped', 'the request failed'],
])('says why %s fails', (path, reason) => expect(fetchMap(origin + path)).rejects.toThrow(reason));

it('gives up on a server that stalls', () =>
  expect(fetchMap(`${origin}/stalled`, 50)).rejects.toThrow('did not arrive'));
