/** Takes the present trail along to a callback. Call what these return just before the callback. */
import { afterFrame, afterTimer, type Trail } from '../../../core/motion/causes/trail';
import { safely } from '../../bridge/safely';
import { type Tracker, TURNS, tracking } from './tracker';

export type Resume = () => void;

function carry(
  next: (trail: Trail, nowMs: number) => Trail,
  turns: number,
  isNews = false,
): Resume {
  const { tracker } = tracking;
  const trail = tracker && safely(() => next(tracker.now(), tracker.inspection.timelineMs()));
  return () => {
    if (!trail || tracking.tracker !== tracker) return;
    (tracker as Tracker).enter(trail, turns);
    if (isNews && !trail.loop && !trail.isUnprompted) (tracker as Tracker).note(trail);
  };
}

export const carryToFrame = (): Resume => carry(afterFrame, TURNS.frame);

export const carryToTask = (): Resume => carry((trail) => trail, TURNS.task);

export const carryToTimer = (handler: unknown, delayMs: number, repeat: boolean): Resume =>
  carry((trail, nowMs) => afterTimer(trail, { handler, delayMs, repeat }, nowMs), TURNS.task, true);

/** For an argument that may be anything. What is no function is the browser's to refuse. */
export function carrying<T>(callback: T, resume: Resume = carryToTask()): T {
  if (typeof callback !== 'function') return callback;
  return function (this: unknown, ...args: unknown[]): unknown {
    resume();
    return Reflect.apply(callback, this, args);
  } as T;
}
