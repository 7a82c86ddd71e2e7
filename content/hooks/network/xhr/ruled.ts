/**
 * The way of an XHR that a rule matches, or that must be slowed. The browser's own XHR does all
 * that it can: we only keep back its `send`, open it anew, hold its events or cover its head.
 */

import { type Edits, editsRequest } from '../../../../core/network/rules/edits';
import { IS_FIREFOX, NativePromise, realEpochMs } from '../../../bridge/natives';
import { setRealTimeout } from '../../../bridge/real-timers';
import { encode, hasNoBody, NativeHeaders } from '../platform';
import { CANCELLED, type Recorder } from '../recorder';
import { catchUp } from '../waiting';
import { applyRule } from './apply-rule';
import { type Backlog, createBacklog } from './backlog';
import { type Front, putFront } from './front';
import { callOwn, DONE, type Head, OPENED, own, setOwn, UNSENT } from './head';
import { logHead, TIMED_OUT, type XhrLog } from './log';
import { fire, playFailure, playResponse } from './player';
import {
  copyBody,
  editRequest,
  type Opened,
  putOffUploadListeners,
  sizeNow,
  sizeOf,
} from './request';
import { textFor } from './response';

export interface Sending {
  opened: Opened;
  log: XhrLog;
  body: unknown;
  /** The browser's `send`, or the page's wrapper on it. */
  send(body: unknown): unknown;
  overriddenType(): string | undefined;
  /** Whether the page has had `xhr.upload` in hand. */
  isUploadSeen(): boolean;
}

/** `kept`: not yet sent. `held`: sent, and a rule has the response. `played`: ours from here on. */
type Stage = 'kept' | 'sent' | 'held' | 'played';

/** Those that `window.stop()` cannot reach. */
export const waiting = new Set<RuledXhr>();

export class RuledXhr {
  readonly #over = new AbortController();
  readonly #xhr: XMLHttpRequest;
  readonly #sending: Sending;
  readonly #recorder: Recorder;
  readonly #front: Front;
  readonly #backlog: Backlog;
  readonly #headCame = NativePromise.withResolvers<void>();
  readonly #bodyCame = NativePromise.withResolvers<void>();
  #stage: Stage = 'sent';
  /** The type of the browser's next event that the page has had, or must not have. */
  #toSwallow: string | undefined;
  #isUploadUntold = false;
  /** The page has heard `loadstart` to its end, after which the upload's would have come. */
  #hasStarted = false;
  #isAborting = false;
  #isRemoved = false;
  #keptMs = 0;
  #timeoutTurn = 0;
  #addUploadListeners = (): void => {};

  constructor(xhr: XMLHttpRequest, sending: Sending) {
    this.#xhr = xhr;
    this.#sending = sending;
    this.#recorder = sending.log.recorder;
    this.#front = putFront(xhr, {
      abort: () => this.#abort(),
      onTimeoutSet: () => this.#armTimeout(),
      reopen: (args) => this.#reopen(args),
    });
    this.#backlog = createBacklog(xhr, this.#front, this.#recorder, this.#over.signal);
  }

  /** Keeps it back until its rule is known. To the page it is under way. */
  keepForRule(): void {
    const { opened } = this.#sending;
    this.#sending.body = copyBody(this.#sending.body);
    this.#isUploadUntold = this.#sending.body != null && !hasNoBody(opened.method);
    this.#front.shown = { readyState: OPENED };
    this.#enter('kept');
    fire(this.#xhr, ['loadstart']);
    this.#hasStarted = true;
    if (this.#over.signal.aborted) return;
    if (this.#isUploadUntold && !this.#sending.isUploadSeen())
      this.#addUploadListeners = putOffUploadListeners(this.#xhr);
    applyRule({
      xhr: this.#xhr,
      opened,
      log: this.#sending.log,
      body: this.#sending.body,
      front: this.#front,
      signal: this.#over.signal,
      headCame: this.#headCame.promise,
      bodyCame: this.#bodyCame.promise,
      send: (edits, holds) => this.#send(edits, holds),
      play: (head, text) => this.#play(head, text),
      release: () => this.#release(),
    }).catch((reason) => this.#failInTurn(reason));
  }

  /** Takes each of the browser's events, after the log and before the page. */
  hear(event: Event): void {
    const isSwallowed = event.type === this.#toSwallow;
    if (isSwallowed) this.#toSwallow = undefined;
    const isUnwanted = isSwallowed || this.#stage === 'played';
    if (isUnwanted) event.stopImmediatePropagation();
    if (isUnwanted || this.#isRemoved || this.#isAborting || event.type === 'loadstart') return;
    this.#backlog.take(event);
    if (own(this.#xhr, 'readyState') > OPENED) this.#headCame.resolve();
    if (event.type !== 'loadend') return;
    this.#bodyCame.resolve();
    this.#addUploadListeners();
  }

  /** Gives the XHR back to the browser. */
  remove(): void {
    if (this.#isRemoved) return;
    this.#isRemoved = true;
    this.#recorder.end(CANCELLED);
    this.#over.abort();
    this.#addUploadListeners();
    this.#enter('sent');
    this.#front.remove();
  }

  fail(type: 'abort' | 'error' | 'timeout', error?: string): void {
    if (this.#over.signal.aborted || this.#xhr.readyState === DONE) return;
    if (error) this.#recorder.end(error);
    this.#over.abort();
    this.#takeOver();
    if (this.#isUploadUntold && this.#hasStarted)
      fire(this.#xhr.upload, ['loadstart'], 0, sizeNow(this.#sending.body));
    playFailure(this.#xhr, this.#front, type, this.#isUploadUntold);
    this.#addUploadListeners();
  }

  #enter(stage: Stage): void {
    this.#stage = stage;
    if (stage === 'kept' || stage === 'held') waiting.add(this);
    else waiting.delete(this);
    this.#armTimeout();
  }

  /** Ends the browser's transfer, if there is one, unheard. */
  #takeOver(): void {
    this.#sending.log.isDone = true;
    this.#enter('played');
    callOwn(this.#xhr, 'abort');
  }

  /** The browser counts the timeout while it has the request, and we do the rest of the time. */
  #armTimeout(): void {
    const { timeoutMs } = this.#front;
    const { inspection } = this.#recorder;
    const turn = ++this.#timeoutTurn;
    setOwn(this.#xhr, 'timeout', timeoutMs && Math.max(1, timeoutMs - this.#keptMs));
    if (!timeoutMs || this.#stage === 'sent' || this.#over.signal.aborted) return;
    const timeOut = (): unknown => turn === this.#timeoutTurn && this.fail('timeout', TIMED_OUT);
    if (inspection.setting.slowNetwork) {
      inspection.afterPageMs(
        this.#recorder.record.startMs + timeoutMs - inspection.timelineMs(),
        timeOut,
      );
    } else
      setRealTimeout(timeOut, Math.min(timeoutMs - this.#recorder.realElapsedMs(), 2 ** 31 - 1));
  }

  #abort(): void {
    const front = this.#front;
    if (front.shown) {
      this.fail('abort', CANCELLED);
      if (!this.#isRemoved) front.shown = { readyState: UNSENT };
      this.#over.abort();
      return;
    }
    this.#over.abort();
    this.#enter('sent');
    this.#isAborting = true;
    callOwn(this.#xhr, 'abort');
  }

  /** `open` tells the page only of a change of state, and ours may differ from the browser's. */
  #reopen(args: unknown[]): void {
    const xhr = this.#xhr;
    const wasOpened = xhr.readyState === OPENED;
    const isOpened = own(xhr, 'readyState') === OPENED;
    this.remove();
    this.#toSwallow = wasOpened && !isOpened ? 'readystatechange' : undefined;
    Reflect.apply(xhr.open, xhr, args);
    if (isOpened && !wasOpened) xhr.dispatchEvent(new Event('readystatechange'));
  }

  async #failInTurn(reason: unknown): Promise<void> {
    if (this.#over.signal.aborted) return;
    this.#recorder.fail(reason);
    await catchUp(this.#recorder, this.#over.signal).catch(() => {});
    this.fail('error');
  }

  #send(edits: Edits, holds: boolean): void {
    const xhr = this.#xhr;
    const { opened, log, send } = this.#sending;
    this.#isUploadUntold = false;
    this.#front.shown = undefined;
    const body = editsRequest(edits)
      ? editRequest(xhr, this.#recorder, opened, this.#sending.body, edits)
      : this.#sending.body;
    const type = new NativeHeaders(edits.responseHeaders).get('content-type');
    if (type && !this.#sending.overriddenType()) callOwn(xhr, 'overrideMimeType', [type]);
    this.#keptMs = this.#recorder.realElapsedMs();
    this.#toSwallow = 'loadstart';
    log.isHeld = holds;
    if (holds) this.#backlog.shut();
    this.#enter(holds ? 'held' : 'sent');
    this.#recorder.update({ sentEpochMs: realEpochMs() });
    send(body);
    // Firefox tells late listeners of what is left of the upload, and Chromium of nothing.
    if (IS_FIREFOX) this.#addUploadListeners();
  }

  #release(): void {
    const { log } = this.#sending;
    log.isHeld = false;
    if (log.isDone) this.#recorder.end();
    if (this.#over.signal.aborted) return;
    this.#enter('sent');
    this.#backlog.open();
  }

  async #play(head: Head, written: string): Promise<void> {
    const xhr = this.#xhr;
    const recorder = this.#recorder;
    const { signal } = this.#over;
    const { opened, body, overriddenType } = this.#sending;
    const text = textFor(opened.method, head, written);
    const size = this.#isUploadUntold ? await sizeOf(body) : 0;
    signal.throwIfAborted();
    this.#takeOver();
    logHead(recorder, head)(text);
    recorder.end();
    await catchUp(recorder, signal);
    if (this.#isUploadUntold) {
      fire(xhr.upload, ['loadstart'], 0, size);
      signal.throwIfAborted();
      this.#isUploadUntold = false;
      fire(xhr.upload, ['progress', 'load', 'loadend'], size, size);
    }
    this.#addUploadListeners();
    playResponse(xhr, this.#front, signal, { head, bytes: encode(text), overriddenType });
  }
}
