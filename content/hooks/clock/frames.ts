/** Frame callbacks: given page time, held while paused, and thinned out by "hold frames". */

import type { PageClock } from '../../../core/motion/clock/page-clock';
import { beneath } from '../../bridge/beneath';
import { createListeners, type Listeners } from '../../bridge/listeners';
import { apply, isHidden, NativePromise } from '../../bridge/natives';
import { requestRealFrame, watchForTimer } from '../../bridge/real-timers';
import { inNextFrame, nextTask } from '../../bridge/task';
import { carryToFrame, type Resume } from '../causes/carry';
import { patchMethod, patchWindowMethod } from '../patch';
import { timeCallback } from './stopwatch';

/**
 * Its id is its first real request's, which we never cancel or renew. So the page can cancel it
 * with a `cancelAnimationFrame` that it took before we came, and that request then never comes.
 */
interface FrameRequest {
  callback: FrameRequestCallback;
  resume: Resume;
  /** `asked`: its first real frame has not come. `held`: it has no real request just now. */
  state: 'asked' | 'held' | 'renewed';
  /** A step lets it through although the clock is paused. */
  stepping?: boolean;
}

export interface Frames {
  /** Page time for a frame that began at this real time. It never goes back. */
  frameTimeMs(realFrameTimeMs: number): number;
  onRequest: Listeners<[]>;
  afterCallback: Listeners<[]>;
  update(holdFrames: boolean): void;
  /** Whether any callback waits for a frame. */
  isWanted(): boolean;
  /** Lets the browser send the events that wait for a frame. No callback runs. False if no frame came. */
  passOne(): Promise<boolean>;
  /** Runs the waiting callbacks once, and resolves after the frame is drawn. */
  drawOne(): Promise<void>;
}

/** Browsers give no frames to a hidden tab or an off-screen frame. A step then runs without one. */
const FRAME_WAIT_MS = window === window.top ? 1500 : 300;

export function installFrames(signal: AbortSignal, clock: PageClock): Frames {
  const requests = new Map<unknown, FrameRequest>();
  const onRequest = createListeners();
  const afterCallback = createListeners();
  let lastFrameTimeMs = 0;
  let holding = false;
  let judgedFrameMs = 0;
  let credit = 0;
  let delivering = true;
  /** The browser has drawn nothing since a step waited for it in vain, so no step waits again. */
  let isUndrawn = false;

  function frameTimeMs(realFrameTimeMs: number): number {
    const timeMs = clock.rate ? clock.toPageMs(realFrameTimeMs) : clock.nowMs();
    lastFrameTimeMs = Math.max(lastFrameTimeMs, timeMs);
    return lastFrameTimeMs;
  }

  function delivers(realFrameTimeMs: number): boolean {
    if (realFrameTimeMs !== judgedFrameMs) {
      judgedFrameMs = realFrameTimeMs;
      credit += holding ? Math.min(clock.rate, 1) : 1;
      delivering = credit > 0.999;
      if (delivering) credit -= 1;
    }
    return delivering && clock.rate > 0;
  }

  function run(id: unknown, { callback, resume }: FrameRequest, timeMs: number): void {
    requests.delete(id);
    resume();
    try {
      timeCallback('requestAnimationFrame', callback, () => apply(callback, undefined, [timeMs]));
    } finally {
      afterCallback.emit();
    }
  }

  /** One real callback for each request. Whichever comes, the oldest runs, so they keep their order. */
  function onRealFrame(realFrameTimeMs: number): void {
    const isDelivered = delivers(realFrameTimeMs);
    for (const [id, request] of requests) {
      if (request.state !== 'renewed') continue;
      if (request.stepping || isDelivered) run(id, request, frameTimeMs(realFrameTimeMs));
      else if (clock.rate) requestRealFrame(onRealFrame);
      else request.state = 'held';
      return;
    }
  }

  function renewHeld(): void {
    for (const request of requests.values()) {
      if (request.state !== 'held') continue;
      request.state = 'renewed';
      requestRealFrame(onRealFrame);
    }
  }

  /** `hasAsked` tells whether `ask` has led to the browser. A fake keeps its own time, and is left to it. */
  function addRequest(
    ask: (args: unknown[]) => unknown,
    callback: unknown,
    hasAsked = (): boolean => true,
  ): unknown {
    if (typeof callback !== 'function') return ask([callback]);
    const request: FrameRequest = {
      callback: callback as FrameRequestCallback,
      resume: carryToFrame(),
      state: 'asked',
    };
    let isOurs = false;
    const id = ask([
      function (this: unknown, ...args: [realFrameTimeMs: number]): unknown {
        if (!isOurs) return apply(callback, this, args);
        request.state = 'renewed';
        return requests.get(id) === request ? onRealFrame(args[0]) : undefined;
      },
    ]);
    isOurs = hasAsked();
    if (!isOurs) return id;
    requests.set(id, request);
    onRequest.emit();
    return id;
  }

  /** Whether we have got beneath the page's wrapper, where a held callback keeps what it wraps. */
  let isBeneath = false;
  /** Whether that wrapper has called the native directly. */
  let isDirect = false;
  patchWindowMethod(signal, 'requestAnimationFrame', (proceed, args, isWrapped, under) => {
    const [callback, ...rest] = args as unknown[];
    if (typeof callback !== 'function') return proceed();
    if (!isWrapped) return addRequest(proceed, callback);
    const wasBeneath = isBeneath;
    const callWrapper = (given: unknown[]): unknown =>
      beneath(
        'requestAnimationFrame',
        under,
        () => proceed([...given, ...rest]),
        (native, _self, passed) => {
          isBeneath = true;
          const ask = (asked: unknown[]): unknown => apply(native, window, asked);
          return wasBeneath ? addRequest(ask, passed[0]) : ask(passed);
        },
      );
    isBeneath = false;
    if (wasBeneath) return callWrapper([callback]);
    const hasAsked = isDirect ? undefined : watchForTimer('frame');
    return addRequest(callWrapper, callback, () => {
      if (!isBeneath && hasAsked?.()) isDirect = true;
      return isBeneath || isDirect;
    });
  });
  patchWindowMethod(signal, 'cancelAnimationFrame', (proceed, [id]) => {
    requests.delete(typeof id === 'string' ? Number(id) : id);
    return proceed();
  });
  patchMethod(
    signal,
    window.HTMLVideoElement?.prototype,
    'requestVideoFrameCallback',
    (proceed, _self, [callback]) =>
      typeof callback === 'function'
        ? proceed([
            (nowMs: number, frame: VideoFrameCallbackMetadata) =>
              callback(clock.toPageMs(nowMs), frame),
          ])
        : proceed(),
  );

  async function passOne(): Promise<boolean> {
    const waits = !isHidden() && !isUndrawn;
    const hadFrame =
      waits && (await new NativePromise<boolean>((done) => inNextFrame(done, FRAME_WAIT_MS)));
    if (waits && !hadFrame) {
      isUndrawn = true;
      requestRealFrame(() => {
        isUndrawn = false;
      });
    }
    await nextTask();
    return hadFrame;
  }

  return {
    frameTimeMs,
    onRequest,
    afterCallback,
    passOne,
    isWanted: () => requests.size > 0,
    update(holdFrames) {
      holding = holdFrames;
      if (clock.rate) renewHeld();
    },
    async drawOne() {
      for (const request of requests.values()) request.stepping = true;
      renewHeld();
      const hadFrame = await passOne();
      for (const [id, request] of requests) {
        if (!request.stepping) continue;
        // A frame came, but not for this one: it was cancelled where we could not hear.
        if (hadFrame && request.state === 'asked') {
          requests.delete(id);
          continue;
        }
        try {
          run(id, request, frameTimeMs(0));
        } catch (error) {
          reportError(error);
        }
        await nextTask();
      }
    },
  };
}
