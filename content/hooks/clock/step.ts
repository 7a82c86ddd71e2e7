/**
 * Moving a paused clock on. A step stops at each timer, its workers' too, and at each animation's
 * end, and lets the page answer, so that what the page then starts gets the rest of the step.
 */
import type { PageClock } from '../../../core/motion/clock/page-clock';
import { FRAME_MS } from '../../../core/protocol/setting';
import { NativePromise, realTimeMs } from '../../bridge/natives';
import { safely } from '../../bridge/safely';
import { nextTask } from '../../bridge/task';
import type { Workers } from '../workers';
import type { Follower } from './follower';
import type { Frames } from './frames';
import type { Timers } from './timers';

export interface Parts {
  clock: PageClock;
  timers: Timers;
  frames: Frames;
  followers: Follower[];
  workers: Workers;
  /** Finds the motion that has begun since the last look. */
  findNewMotion(): void;
}

/** A timer and a message that start each other would never let a step end. */
const MAX_TIMERS_AT_ONCE = 10_000;
/** Each stop for an event waits for a real frame. Past this many, they are a frame's time apart. */
const EXACT_STOPS = 60;

/** Gives a way to move on to a page time, with no frame drawn there. */
export function createRunner(parts: Parts): (endMs: number) => Promise<void> {
  const { clock, timers, frames, followers, workers } = parts;
  const startRealMs = realTimeMs();
  let stops = 0;
  let lastStopMs = -Infinity;
  let getsFrames = true;

  function advanceTo(pageTimeMs: number): void {
    const deltaMs = pageTimeMs - clock.nowMs();
    if (deltaMs <= 0) return;
    clock.advanceTo(pageTimeMs);
    for (const follower of followers) safely(() => follower.advance(deltaMs));
    workers.advance(deltaMs);
  }

  function nextEventMs(): number {
    parts.findNewMotion();
    const waits = followers.map((follower) => safely(() => follower.nextEventInMs?.()) ?? Infinity);
    const eventMs = clock.nowMs() + Math.min(...waits);
    return stops < EXACT_STOPS ? eventMs : Math.max(eventMs, lastStopMs + FRAME_MS);
  }

  async function stopForEvent(eventMs: number): Promise<void> {
    advanceTo(eventMs);
    stops++;
    lastStopMs = eventMs;
    // Without frames the events cannot come, but a `finished` promise still settles.
    if (getsFrames) getsFrames = await frames.passOne();
    else await nextTask();
  }

  /** Each runs at its own moment, and in its own task. */
  async function runTimer(dueMs: number): Promise<void> {
    advanceTo(dueMs);
    const confirming = timers.tethers.confirm(timers.queue.earliestId() ?? 0, startRealMs);
    // The page goes on meanwhile, so what is earliest must be asked again.
    if (confirming) return confirming;
    try {
      timers.queue.runEarliest();
    } catch (error) {
      reportError(error);
    }
    await nextTask();
  }

  return async (endMs) => {
    for (let timersAtOnce = 0; !clock.rate; ) {
      const hearing = workers.caughtUp();
      if (hearing) await hearing;
      const stopMs = Math.min(endMs, clock.nowMs() + workers.nextTimerInMs());
      const dueMs = timersAtOnce < MAX_TIMERS_AT_ONCE ? timers.queue.nextDueMs(stopMs) : undefined;
      const untilMs = dueMs ?? stopMs;
      const moves = untilMs > clock.nowMs();
      const eventMs = moves ? nextEventMs() : Infinity;
      // An event at the very end is sent with the frame that is drawn there.
      if (eventMs <= untilMs && eventMs < endMs) await stopForEvent(eventMs);
      else if (dueMs !== undefined) await runTimer(dueMs);
      // What a worker says at the very end may set a timer that is due at once.
      else if (hearing && moves) advanceTo(stopMs);
      else return advanceTo(endMs);
      timersAtOnce = moves ? 0 : timersAtOnce + 1;
    }
  };
}

/** Moves on by exactly `ms`, and draws a frame after each `frameMs` of it. */
export async function step(
  parts: Parts,
  ms: number,
  frameMs = ms,
  isBetweenFrames = false,
): Promise<void> {
  const { clock, frames, followers, workers } = parts;
  const startMs = clock.nowMs();
  const runUntil = createRunner(parts);
  for (let doneMs = 0; !clock.rate; ) {
    doneMs = Math.min(doneMs + frameMs, ms);
    await runUntil(startMs + doneMs);
    await NativePromise.all(followers.map((follower) => follower.settle?.()));
    await (isBetweenFrames ? workers.caughtUp() : workers.drawOne());
    await (isBetweenFrames ? frames.passOne() : frames.drawOne());
    if (doneMs >= ms) return;
  }
}
