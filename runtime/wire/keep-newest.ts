/** Drops the oldest entry of a collection that has just outgrown `count`. Not for the page's world: it iterates. */
export function keepNewest<Key>(collection: Map<Key, unknown> | Set<Key>, count: number): void {
  if (collection.size > count) collection.delete(collection.keys().next().value as Key);
}
