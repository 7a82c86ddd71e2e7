/** Frame callbacks: given page time, held while paused, and thinned out by "hold frames". */
import type { PageClock } from '../../../core/clock/page-clock';
import { createListeners, type Listeners } from '../../bridge/listeners';
import { apply, cancelRealFrame, requestRealFrame } from '../../bridge/natives';
import { inNextFrame, nextTask } from '../../bridge/task';
import { patchMethod, patchWindowMethod } from '../patch';

interface FrameRequest {
  callback: FrameRequestCallback;
  /** Its real request, or 0 while it is held. */
  handle: number;
  /** A step lets it through although the clock is paused. */
  stepping?: boolean;
}

export interface Frames {
  /** Page time for a frame that began at this real time. It never goes back. */
  frameTimeMs(realFrameTimeMs: number): number;
  afterCallback: Listeners<[]>;
  update(holdFrames: boolean): void;
  /** Runs the waiting callbacks once, and resolves after the frame is drawn. */
  drawOne(): Promise<void>;
}

/** Browsers give no frames to a hidden tab or an off-screen frame. A step then runs without one. */
const FRAME_WAIT_MS = 300;

export function installFrames(signal: AbortSignal, clock: PageClock): Frames {
  const requests = new Map<number, FrameRequest>();
  const afterCallback = createListeners();
  let lastFrameTimeMs = 0;
  let holding = false;
  let judgedFrameMs = 0;
  let credit = 0;
  let delivering = true;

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

  function run(id: number, { callback }: FrameRequest, timeMs: number): void {
    requests.delete(id);
    try {
      apply(callback, undefined, [timeMs]);
    } finally {
      afterCallback.emit();
    }
  }

  function requestFrame(request: FrameRequest, id?: number): number {
    request.handle = requestRealFrame((realFrameTimeMs) => {
      request.handle = 0;
      if (request.stepping || delivers(realFrameTimeMs))
        run(ownId, request, frameTimeMs(realFrameTimeMs));
      else if (clock.rate) requestFrame(request, ownId);
    });
    const ownId = id ?? request.handle;
    return ownId;
  }

  /** All are asked for again, held or not, so that they keep their order. */
  function requestAll(stepping: boolean): void {
    for (const [id, request] of requests) {
      cancelRealFrame(request.handle);
      request.stepping = stepping;
      requestFrame(request, id);
    }
  }

  patchWindowMethod(signal, 'requestAnimationFrame', (proceed, [callback]) => {
    if (typeof callback !== 'function') return proceed();
    const request = { callback, handle: 0 };
    const id = requestFrame(request);
    requests.set(id, request);
    return id;
  });
  patchWindowMethod(signal, 'cancelAnimationFrame', (proceed, [id]) => {
    const request = requests.get(+id);
    requests.delete(+id);
    return request ? proceed([request.handle]) : proceed();
  });
  patchMethod(
    signal,
    HTMLVideoElement.prototype,
    'requestVideoFrameCallback',
    (proceed, _self, [callback]) =>
      typeof callback === 'function'
        ? proceed([
            (nowMs: number, frame: VideoFrameCallbackMetadata) =>
              callback(clock.toPageMs(nowMs), frame),
          ])
        : proceed(),
  );

  return {
    frameTimeMs,
    afterCallback,
    update(holdFrames) {
      holding = holdFrames;
      if (clock.rate) requestAll(false);
    },
    async drawOne() {
      requestAll(true);
      await new Promise<void>((resolve) => {
        if (document.hidden) resolve();
        else inNextFrame(resolve, FRAME_WAIT_MS);
      });
      await nextTask();
      for (const [id, request] of requests) {
        if (!request.stepping) continue;
        cancelRealFrame(request.handle);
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
