export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

/** Node's name for a failure, such as `ENOENT`. Empty if it has none. */
export const codeOf = (error: unknown): string => String(Object(error).code ?? '');
