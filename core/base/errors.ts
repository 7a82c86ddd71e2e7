export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

/** Node's name for a failure, such as `ENOENT`. Empty if it has none. */
export const codeOf = (error: unknown): string => String(Object(error).code ?? '');

/** What `work` gives, or nothing if it throws. */
export function safely<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
