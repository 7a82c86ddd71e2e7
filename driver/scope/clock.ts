import type { Call } from '../../core/protocol/messages/calls';
import {
  type ClockControls,
  checkDilation,
  checkStep,
  FRAME_MS,
} from '../../core/protocol/setting';

export interface StepOptions {
  /** Also draw a frame after each `frameMs`, for libraries that treat one long frame as lag. */
  frameMs?: number;
}

export interface ClockMethods {
  /** 5 is five times slower, 0.5 twice as fast. From 0.1 to 100. It holds across navigations. */
  setTimeDilation(factor: number): Promise<void>;
  /** Stops page time. */
  pause(): Promise<void>;
  /** Goes on at the set dilation. */
  resume(): Promise<void>;
  /** While paused: advances page time by exactly `ms`, runs the timers due, then draws a frame. */
  step(ms?: number, options?: StepOptions): Promise<void>;
  /** Arms a pause at the start of the next animation. It resolves once armed. */
  pauseOnNextAnimation(armed?: boolean): Promise<void>;
  /** Responses reach the page after their real time multiplied by the dilation. */
  setSlowNetwork(on: boolean): Promise<void>;
  /** Dedicated workers made from now on follow the clock. It holds across navigations. */
  setSlowWorkers(on: boolean): Promise<void>;
  /** At a dilation of N, the page gets one frame callback in N. */
  setHoldFrames(on: boolean): Promise<void>;
  /** Shows these motions as they stand at `timelineMs`, the axis of `startMs`. Rejects if none can be moved. */
  scrub(ids: string[], timelineMs: number): Promise<void>;
  /**
   * A CSS or Web Animation that had not ended goes on from where it is shown, unless `restore` is
   * set. All else is put back as it was.
   */
  endScrub(ids: string[], options?: { restore?: boolean }): Promise<void>;
  /** Plays these motions again from the start, with the same stagger. Rejects if none can be moved. */
  replay(ids: string[]): Promise<void>;
}

export function clockMethods(call: Call): ClockMethods {
  const set = (controls: Partial<ClockControls>): Promise<void> =>
    call({ type: 'setClock', controls });
  return {
    async setTimeDilation(factor) {
      checkDilation(factor);
      await set({ dilation: factor });
    },
    pause: () => set({ paused: true }),
    resume: () => set({ paused: false }),
    async step(ms = FRAME_MS, { frameMs } = {}) {
      checkStep(ms, frameMs);
      await call({ type: 'step', ms, frameMs });
    },
    pauseOnNextAnimation: (armed = true) => set({ pauseOnAnimation: !!armed }),
    setSlowNetwork: (on) => set({ slowNetwork: !!on }),
    setSlowWorkers: (on) => set({ slowWorkers: !!on }),
    setHoldFrames: (on) => set({ holdFrames: !!on }),
    scrub: (ids, timelineMs) => call({ type: 'page', command: { type: 'scrub', ids, timelineMs } }),
    endScrub: (ids, { restore } = {}) =>
      call({ type: 'page', command: { type: 'endScrub', ids, restore } }),
    replay: (ids) => call({ type: 'page', command: { type: 'replay', ids } }),
  };
}
