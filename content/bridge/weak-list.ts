/** A set that can be walked and yet keeps nothing of the page's alive. */
export interface WeakList<T extends object> {
  /** False if it was there already. */
  add(item: T): boolean;
  items(): T[];
}

export function createWeakList<T extends object>(): WeakList<T> {
  const known = new WeakSet<T>();
  let references: WeakRef<T>[] = [];
  return {
    add(item) {
      if (known.has(item)) return false;
      known.add(item);
      references.push(new WeakRef(item));
      return true;
    },
    items() {
      references = references.filter((reference) => reference.deref());
      return references.map((reference) => reference.deref() as T);
    },
  };
}
