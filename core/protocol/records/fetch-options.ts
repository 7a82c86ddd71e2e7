/** The options of a page's request that decide what is sent, and that its URL and headers do not show. */

/** Each with the values that are not its default. */
export const FETCH_OPTIONS = {
  credentials: ['include', 'omit'],
  mode: ['no-cors', 'same-origin'],
  redirect: ['error', 'manual'],
  referrerPolicy: [
    'no-referrer',
    'no-referrer-when-downgrade',
    'origin',
    'origin-when-cross-origin',
    'same-origin',
    'strict-origin',
    'strict-origin-when-cross-origin',
    'unsafe-url',
  ],
} as const;

type Name = keyof typeof FETCH_OPTIONS;
export type FetchOptions = { [N in Name]?: (typeof FETCH_OPTIONS)[N][number] };

/** Gives nothing if all are at their defaults. */
export function fetchOptionsOf(
  read: (name: Name | 'referrer') => unknown,
): FetchOptions | undefined {
  const options: Record<string, unknown> = {};
  for (const [name, values] of Object.entries<readonly unknown[]>(FETCH_OPTIONS)) {
    const value = read(name as Name);
    if (values.includes(value)) options[name] = value;
  }
  if (read('referrer') === '') options.referrerPolicy = 'no-referrer';
  return Object.keys(options).length > 0 ? options : undefined;
}
