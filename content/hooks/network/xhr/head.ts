/** What an XHR itself holds, under any front of ours. */
import type { Header } from '../../../../core/protocol/records/request';
import { apply } from '../../../bridge/natives';

export const UNSENT = 0;
export const OPENED = 1;
export const HEADERS_RECEIVED = 2;
export const LOADING = 3;
export const DONE = 4;

/** A response without its body. */
export interface Head {
  status: number;
  statusText: string;
  url: string;
  headers: Header[];
}

export const own = <K extends keyof XMLHttpRequest>(
  xhr: XMLHttpRequest,
  key: K,
): XMLHttpRequest[K] => Reflect.get(Object.getPrototypeOf(xhr), key, xhr);

export const setOwn = (xhr: XMLHttpRequest, key: keyof XMLHttpRequest, value: unknown): boolean =>
  Reflect.set(Object.getPrototypeOf(xhr), key, value, xhr);

export const callOwn = (
  xhr: XMLHttpRequest,
  key: keyof XMLHttpRequest,
  args: unknown[] = [],
): unknown => apply(own(xhr, key), xhr, args);

export const givesText = (xhr: XMLHttpRequest): boolean =>
  /^(text)?$/.test(own(xhr, 'responseType'));

/** Nothing before the response has come, or after a failure. */
export function headOf(xhr: XMLHttpRequest): Head | undefined {
  const status = own(xhr, 'status');
  if (!status) return undefined;
  const lines = `${callOwn(xhr, 'getAllResponseHeaders')}`.matchAll(/(.+?): (.*)/g);
  const headers = [...lines].map((line) => line.slice(1) as Header);
  return { status, statusText: own(xhr, 'statusText'), url: own(xhr, 'responseURL'), headers };
}

export const headerIn = (head: Head | undefined, name: string): string | null =>
  head?.headers.find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1] ?? null;
