// A set of keys in shared memory. Copying thousands of keys to every shard would cost more than the
// search. It holds hashes of 53 bits, so a new key is all but never mistaken for a known one.

/** Open addressing, where 0 is a free slot. */
export type SharedKeys = Float64Array;

function hashOf(key: string): number {
  let [low, high] = [0x811c9dc5, 0x41c6ce57];
  for (let at = 0; at < key.length; at++) {
    low = Math.imul(low ^ (low >>> 15) ^ key.charCodeAt(at), 0x9e3779b1);
    high = Math.imul(high ^ (high >>> 13) ^ key.charCodeAt(at), 0x5f356495);
  }
  return (low >>> 11) * 2 ** 32 + (high >>> 0) || 1;
}

function slotOf(keys: SharedKeys, hash: number): number {
  let slot = (hash / 2 ** 32) & (keys.length - 1);
  while (keys[slot] !== 0 && keys[slot] !== hash) slot = (slot + 1) & (keys.length - 1);
  return slot;
}

export const hasKey = (keys: SharedKeys, key: string): boolean =>
  keys[slotOf(keys, hashOf(key))] !== 0;

/** False if it was there already. No thread may be reading. */
export function addKey(keys: SharedKeys, key: string): boolean {
  const hash = hashOf(key);
  const slot = slotOf(keys, hash);
  if (keys[slot] !== 0) return false;
  keys[slot] = hash;
  return true;
}

/** The keys, with room for some more. */
export function shareKeys(known: readonly string[], room: number): SharedKeys {
  const slots = 2 ** Math.ceil(Math.log2(2 * (known.length + room) + 1));
  const keys = new Float64Array(new SharedArrayBuffer(slots * Float64Array.BYTES_PER_ELEMENT));
  for (const key of known) addKey(keys, key);
  return keys;
}
