/** Maps of lists, and maps that keep only their latest entries. */

export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** Node 20 has no `Map.groupBy`. */
export function groupBy<Key, Item>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const lists = new Map<Key, Item[]>();
  for (const item of items) append(lists, keyOf(item), item);
  return lists;
}

/** Drops the entries that were added first, until no more than `maxSize` are left. */
export function keepLatest<Key>(map: Map<Key, unknown>, maxSize: number): void {
  while (map.size > maxSize) map.delete(map.keys().next().value as Key);
}
