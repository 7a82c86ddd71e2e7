export const clamp = (value: number, min = 0, max = 1): number =>
  Math.min(max, Math.max(min, value));

/** A number as people write it: rounded, with no trailing zeros and no negative zero. */
export const rounded = (value: number, decimals = 3): number => Number(value.toFixed(decimals)) + 0;

export const significant = (value: number, digits: number): number =>
  Number(value.toPrecision(digits));

/** Of an even count, the higher of the middle two. */
export const median = (values: readonly number[]): number =>
  [...values].sort((a, b) => a - b)[values.length >> 1] ?? 0;

/** How many items pass `isBefore`, in a list where those come first. It is a binary search. */
export function countBefore<Item>(
  items: readonly Item[],
  isBefore: (item: Item) => boolean,
): number {
  let low = 0;
  for (let high = items.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (isBefore(items[middle] as Item)) low = middle + 1;
    else high = middle;
  }
  return low;
}
