import { isDue, type Paced } from '../../base/pace';

/** Cuts the items of each key into runs, for as long as `continues` holds. */
export function* runsOf<Item>(
  all: readonly Item[],
  keyOf: (item: Item) => string,
  continues: (run: Run<Item>, next: Item) => boolean,
): Paced<Run<Item>[]> {
  const runs: Run<Item>[] = [];
  const open = new Map<string, Run<Item>>();
  for (const item of all) {
    const key = keyOf(item);
    const run = open.get(key);
    if (run && continues(run, item)) {
      run.push(item);
    } else {
      const fresh: Run<Item> = [item];
      open.set(key, fresh);
      runs.push(fresh);
    }
    if (isDue()) yield;
  }
  return runs;
}

export type Run<Item> = [Item, ...Item[]];

export const lastOf = <Item>(run: Run<Item>): Item => run[run.length - 1] as Item;
