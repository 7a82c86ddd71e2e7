/** A cluster is a list of like items that belong together in time. It is never empty. */
import { isDue, type Paced } from '../../base/pace';

/** Cuts the items of each key into clusters, for as long as `continues` holds. */
export function* clustersOf<Item>(
  all: readonly Item[],
  keyOf: (item: Item) => string,
  continues: (cluster: Cluster<Item>, next: Item) => boolean,
): Paced<Cluster<Item>[]> {
  const clusters: Cluster<Item>[] = [];
  const open = new Map<string, Cluster<Item>>();
  for (const item of all) {
    const key = keyOf(item);
    const cluster = open.get(key);
    if (cluster && continues(cluster, item)) {
      cluster.push(item);
    } else {
      const fresh: Cluster<Item> = [item];
      open.set(key, fresh);
      clusters.push(fresh);
    }
    if (isDue()) yield;
  }
  return clusters;
}

export type Cluster<Item> = [Item, ...Item[]];

export const lastOf = <Item>(cluster: Cluster<Item>): Item => cluster[cluster.length - 1] as Item;
