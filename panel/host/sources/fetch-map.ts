import { LOAD_TIMEOUT_MS, MAX_MAP_BYTES } from './limits.ts';

/** Counts as it reads: a server may send no length, or a false one. */
async function readBounded(body: ReadableStream<Uint8Array>): Promise<string> {
  const reader = body.getReader();
  const decoder = new TextDecoder();
  let text = '';
  let bytes = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    bytes += chunk.value.length;
    if (bytes > MAX_MAP_BYTES) {
      await reader.cancel();
      throw new Error(`it is larger than ${MAX_MAP_BYTES / 1e6} MB`);
    }
    text += decoder.decode(chunk.value, { stream: true });
  }
  return text + decoder.decode();
}

/** Sends no cookies: a page chooses this URL, and must not act as the user on another site through the extension. */
export async function fetchMap(url: string, timeoutMs = LOAD_TIMEOUT_MS): Promise<string> {
  const signal = AbortSignal.timeout(timeoutMs);
  try {
    const response = await fetch(url, {
      credentials: 'omit',
      referrerPolicy: 'no-referrer',
      cache: 'no-cache',
      signal,
    });
    if (response.ok) return response.body ? await readBounded(response.body) : '';
    await response.body?.cancel();
    throw new Error(`the server answered ${response.status}`);
  } catch (error) {
    if (signal.aborted) throw new Error(`it did not arrive within ${timeoutMs / 1000} s`);
    throw error instanceof TypeError ? new Error('the request failed') : error;
  }
}
