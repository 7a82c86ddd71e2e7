/** Runs work of our own, so that a fault in it never reaches the page. */
export function safely<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
