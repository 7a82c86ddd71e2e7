/** Takes the present context along to a callback. Call what these return just before the callback. */
import { afterFrame, afterTimer, type Context } from '../../../core/motion/causes/context';
import { safely } from '../../bridge/safely';
import { type Tracker, TURNS, tracking } from './tracker';

export type Resume = () => void;

function carry(
  next: (context: Context, nowMs: number) => Context,
  turns: number,
  isNews = false,
): Resume {
  const { tracker } = tracking;
  const context = tracker && safely(() => next(tracker.now(), tracker.inspection.timelineMs()));
  return () => {
    if (!context || tracking.tracker !== tracker) return;
    (tracker as Tracker).enter(context, turns);
    if (isNews && !context.loop && !context.isUnprompted) (tracker as Tracker).note(context);
  };
}

export const carryToFrame = (): Resume => carry(afterFrame, TURNS.frame);

export const carryToTask = (): Resume => carry((context) => context, TURNS.task);

export const carryToTimer = (handler: unknown, delayMs: number, repeat: boolean): Resume =>
  carry(
    (context, nowMs) => afterTimer(context, { handler, delayMs, repeat }, nowMs),
    TURNS.task,
    true,
  );

/** For an argument that may be anything. What is no function is the browser's to refuse. */
export function carrying<T>(callback: T, resume: Resume = carryToTask()): T {
  if (typeof callback !== 'function') return callback;
  return function (this: unknown, ...args: unknown[]): unknown {
    resume();
    return Reflect.apply(callback, this, args);
  } as T;
}
