/** The few facts about a request that fit in a row of a table. */
import type { Phases, RequestRecord } from '../../protocol/records/request';
import { headerValue, responseHeadersOf } from './headers';

/** By pattern, because the URL of a failed request may be one that `URL` refuses. */
const URL_PARTS = /^[a-z][a-z\d+.-]*:\/\/(?:[^/?#]*@)?([^/?#]*)([^?#]*)([^#]*)/i;

/** With its port, if it names one. */
export const hostOf = (url: string): string => URL_PARTS.exec(url)?.[1]?.toLowerCase() ?? '';

/** The last piece of the path with the query, as the browsers' own tools name a request. */
export function nameOf(url: string): string {
  const [, host, path = '', query = ''] = URL_PARTS.exec(url) ?? [];
  if (host === undefined) return url;
  const piece = path.slice(path.lastIndexOf('/', path.length - 2) + 1);
  return (piece === '/' || !piece ? host : piece) + query;
}

/** The bytes of the response: those that were seen, else those that its header promised. */
export function sizeOf(record: RequestRecord): number | undefined {
  const { responseBody, method, status } = record;
  if (responseBody && (responseBody.size > 0 || !responseBody.unavailable)) {
    return responseBody.size;
  }
  if (method === 'HEAD' || status === 304) return 0;
  const length = headerValue(responseHeadersOf(record), 'content-length') ?? '';
  return /^\d{1,15}$/.test(length) ? Number(length) : undefined;
}

export const errorOf = ({ wire, error, state }: RequestRecord): string | undefined =>
  state === 'failed' ? (error ?? wire?.error ?? 'The request failed.') : error;

/** An imported file's own phases, else the two that a page can time. */
export function phasesOf({ phases, waitMs, durationMs }: RequestRecord): Phases {
  if (phases) return phases;
  const wait = waitMs ?? durationMs;
  if (wait === undefined) return {};
  return durationMs === undefined ? { wait } : { wait, receive: Math.max(durationMs - wait, 0) };
}
