/** By index, since Firefox is slow to iterate a page's list from this world. */
export function itemsOf<Item>(list: ArrayLike<Item>): Item[] {
  const items: Item[] = [];
  for (let index = 0, { length } = list; index < length; index++) items.push(list[index] as Item);
  return items;
}
