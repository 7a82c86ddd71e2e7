/** Wire details for one tab: what `webRequest` tells, joined to the page's own records. */

import { sleep } from '../../core/base/sleep';
import { Join } from '../../core/network/wire/join';
import type { WireEvent } from '../../core/network/wire/transfer';
import type { RequestRecord } from '../../core/protocol/records/request';
import type { Log } from '../../host/log/log';
import { IS_FIREFOX } from '../platform';
import { Backlog } from './backlog';
import { reachHeldEvents } from './held-events';
import { listenToWire } from './listeners';
import { type OwnRequests, trackOwnRequests } from './own-requests';

export interface WireContext {
  tabId: number;
  /** Already restored, when the background has been started again. */
  log: Log;
  timelineMsAt(epochMs: number): number;
  pageUrl(): string;
}

export interface Wire extends Pick<OwnRequests, 'overlook'> {
  /** Called at the start, and when the switch changes. */
  setDetails(on: boolean): void;
  /** Each new state of a page's own record passes through here on its way into the log. */
  join(record: RequestRecord): RequestRecord;
  /** A client is about to read the log, and every frame has reported. */
  settle(): Promise<void>;
  /** Takes in all that has been heard. */
  catchUp(): void;
  /** The log is about to be emptied. */
  clear(): void;
  stop(): void;
}

const FLUSH_MS = 200;
/** The wire's word of an outcome can come a moment after the page's. */
const LAG_MS = 150;
const POLL_MS = 10;

export function watchWire({ tabId, log, timelineMsAt, pageUrl }: WireContext): Wire {
  const join = new Join({
    get: (id) => log.tables.requests.get(id),
    put: (record) => log.put({ table: 'requests', record }),
    remove: (id) => log.remove('requests', id),
    keepTransfer: (transfer) => log.setTransfer(transfer.requestId, transfer),
    dropTransfer: (requestId) => log.setTransfer(requestId, undefined),
  });
  const { overlook, isOwn } = trackOwnRequests();
  const unread = new Backlog();
  const held = IS_FIREFOX ? reachHeldEvents() : undefined;
  let stopListening: (() => void) | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isFlushQueued = false;

  function flush(): void {
    isFlushQueued = false;
    unread.drain();
    join.flush(Date.now(), false);
    if (join.isUnsettled) flushLater();
  }

  function flushLater(): void {
    timer ??= setTimeout(() => {
      timer = undefined;
      flush();
    }, FLUSH_MS);
  }

  function hear(event: WireEvent): void {
    if (isOwn(event)) return;
    join.hearWire(event, Date.now());
    flushLater();
  }

  join.resume([...log.tables.requests.values()], log.transfers.all(), Date.now());
  if (join.isUnsettled) flushLater();
  return {
    overlook,
    setDetails(on) {
      if (stopListening && join.failuresOnly !== on) return;
      stopListening?.();
      unread.drain();
      join.failuresOnly = !on;
      stopListening = listenToWire(tabId, on, timelineMsAt, (read) =>
        unread.add(() => hear(read())),
      );
    },
    join(record) {
      // This runs before the batch is written, so a record and its details are stored as one.
      if (!isFlushQueued) queueMicrotask(flush);
      isFlushQueued = true;
      return join.hearPage(record, Date.now());
    },
    async settle() {
      await held?.release(pageUrl());
      const untilEpochMs = Date.now() + LAG_MS;
      flush();
      while (Date.now() < untilEpochMs && join.awaitsTransfer(Date.now() - LAG_MS)) {
        await sleep(POLL_MS);
        flush();
      }
      join.flush(Date.now(), true);
    },
    catchUp: () => unread.drain(),
    clear() {
      unread.drain();
      join.clear();
    },
    stop() {
      held?.stop();
      stopListening?.();
      unread.drain();
      clearTimeout(timer);
    },
  };
}
