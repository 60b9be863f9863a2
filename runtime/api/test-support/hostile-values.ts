/** Values that make careless rendering throw, hang or run out of memory. */
export function hostileValues() {
  const { proxy: revoked, revoke } = Proxy.revocable({}, {});
  revoke();
  const fail = () => {
    throw new Error('trap');
  };
  const endless = () => new Proxy({ next: 1 }, { getOwnPropertyDescriptor: () => property(endless()) });
  const property = (value) => ({ value, enumerable: true, configurable: true });
  let shared = {};
  for (let level = 0; level < 40; level++) shared = Object.fromEntries([...'abcdefgh'].map((key) => [key, shared]));
  const huge = { items: new Array(1_000_000).fill(0), text: 'x'.repeat(50_000_000) };
  huge.self = huge;
  const endlessCauses = () => Object.defineProperty(new Error('again'), 'cause', { get: endlessCauses });
  return {
    revoked,
    'error behind throwing traps': new Proxy(new Error('m'), { get: fail, ownKeys: fail, has: fail }),
    'throwing toString and toJSON': { toString: fail, toJSON: fail },
    'throwing name': Object.defineProperty(new Error('m'), 'name', { get: fail }),
    'endless proxy': endless(),
    'endless causes': endlessCauses(),
    shared,
    huge,
  };
}
