/** How a request stands, in words. */

import type { RequestRecord } from '../../protocol/records/request';
import { connectionTypeOf, isOpen } from './kinds';
import { errorOf } from './summary';

/** One that was open when its file was saved will never go on. */
export const isUnderWay = (record: RequestRecord): boolean => isOpen(record) && !record.imported;

/** For a narrow column. */
export function shortStatus({ held, state, status, rule, imported }: RequestRecord): string {
  if (held) return 'held';
  if (state === 'failed') return rule?.type === 'block' ? 'blocked' : 'failed';
  if (status > 0) return String(status);
  if (state === 'done') return 'done';
  if (imported) return 'unfinished';
  return state === 'streaming' ? 'open' : 'pending';
}

export function longStatus(record: RequestRecord): string {
  const { status, statusText = '', held, state, wire, closeCode, closeReason } = record;
  return [
    status > 0 && `${status} ${statusText}`.trim(),
    held && `held at a breakpoint, before ${held === 'request' ? 'it is sent' : 'it is delivered'}`,
    !held && isUnderWay(record) && (state === 'pending' ? 'no response yet' : 'still open'),
    isOpen(record) && record.imported && 'unfinished when its file was saved',
    state === 'done' &&
      status === 0 &&
      (connectionTypeOf(record) ? 'closed' : 'done, with a response that the page may not read'),
    closeCode && `closed with code ${closeCode}${closeReason ? ` (${closeReason})` : ''}`,
    wire?.fromCache && 'from the cache',
    errorOf(record),
  ]
    .filter(Boolean)
    .join(', ');
}
