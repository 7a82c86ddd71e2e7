/**
 * A `fetch` that the page wrapped before we came. The wrapper may read its arguments in any way,
 * so it gets the very ones that the page gave, or the same shape with a rule's changes.
 */
import { safely } from '../../../bridge/safely';
import { absolute, hasNoBody, isA, NativeHeaders, NativeRequest } from '../platform';

/** Asked only when needed, since the page may count the calls to its URL's `toString`. */
export type UrlOf = () => string;

let passing: UrlOf | undefined;

/** A polyfill sends the fetch as an XHR. That is no second request, and gets no second rule. */
export const isPassingThrough = (url: UrlOf): boolean =>
  passing !== undefined && passing() === url();

export function throughWrapper<T>(url: UrlOf, call: () => T): T {
  const outer = passing;
  passing = url;
  try {
    return call();
  } finally {
    passing = outer;
  }
}

export function urlIn([input]: unknown[]): string {
  if (isA(input, 'Request')) return (input as Request).url;
  const written = safely(() => `${input}`) ?? '';
  return safely(() => absolute(written)) ?? written;
}

/** What the arguments ask for, as far as can be told without using any of them up. */
export function describeArguments(url: string, [input, given]: unknown[]): Request | undefined {
  const init: RequestInit = { ...(given as RequestInit) };
  const source = (): Request | string => (isA(input, 'Request') ? (input as Request).clone() : url);
  if (isA(init.body, 'ReadableStream')) init.body = undefined;
  // The wrapper may take options that the browser would refuse.
  return (
    safely(() => new NativeRequest(source(), init)) ??
    safely(() => new NativeRequest(url, { method: init.method, signal: init.signal }))
  );
}

/** The page may go on to change its options while the request waits. */
export function copyArguments([input, init, ...rest]: unknown[]): unknown[] | undefined {
  if (init?.constructor !== Object) return undefined;
  const copy: RequestInit = { ...init };
  if (copy.headers?.constructor === Object) copy.headers = { ...copy.headers };
  return [input, copy, ...rest];
}

export async function wrapperArguments(
  [input, given, ...rest]: unknown[],
  edited: Request,
): Promise<unknown[]> {
  const init: RequestInit = { ...(given as RequestInit), method: edited.method };
  init.headers = isA(init.headers, 'Headers')
    ? new NativeHeaders(edited.headers)
    : Object.fromEntries(edited.headers);
  if (hasNoBody(edited.method)) init.body = undefined;
  else if (!isA(init.body, 'ReadableStream')) {
    const body = await edited.clone().blob();
    init.body = typeof init.body === 'string' ? await body.text() : body.size ? body : undefined;
  }
  return [isA(input, 'Request') ? edited : edited.url, init, ...rest];
}

/** A wrapper's promise may carry more, such as an `abort`. */
export function withMembersOf<T extends object>(original: object, derived: T): T {
  for (const [key, member] of Object.entries(original)) {
    if (!(key in derived))
      Reflect.set(derived, key, typeof member === 'function' ? member.bind(original) : member);
  }
  return derived;
}
