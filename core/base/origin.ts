/** What the browser calls the origin of a document that shares one with no other. */
export const OPAQUE_ORIGIN = 'null';

/** Nothing for an address with no origin of its own, such as `about:blank` or a file's. */
export function originOf(url: string | undefined): string | undefined {
  const origin = URL.parse(url ?? '')?.origin;
  return origin?.startsWith('http') ? origin : undefined;
}
