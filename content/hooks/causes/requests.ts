/** Gives a request its cause, and makes its response the cause of what the page does with it. */
import { Habit } from '../../../core/motion/causes/habit';
import { leadOfRequest, requestKeyOf, type Trail } from '../../../core/motion/causes/trail';
import type { PageRequest } from '../../../core/protocol/records/request';
import { listen } from '../../bridge/listen';
import { type Tracker, tracking } from './tracker';

interface Answer {
  tracker: Tracker;
  trail: Trail;
  record: PageRequest;
}

const MAX_HABITS = 500;

const answers = new WeakMap<PageRequest | EventTarget | Response, Answer>();
const habits = new WeakMap<Tracker, Map<string, Habit>>();

function habitOf(tracker: Tracker, key: string): Habit {
  const known = habits.get(tracker) ?? new Map<string, Habit>();
  const habit = known.get(key) ?? new Habit(0);
  if (known.size >= MAX_HABITS) known.clear();
  habits.set(tracker, known.set(key, habit));
  return habit;
}

/** Call it as the page makes the request. */
export function traceRequest(record: PageRequest): void {
  const { tracker } = tracking;
  if (!tracker) return;
  const trail = tracker.now();
  const key = requestKeyOf(record.url);
  const { cause, isPassing } = leadOfRequest(trail, key);
  record.cause = habitOf(tracker, key).judge(cause, record.startMs, () => {
    record.cause = undefined;
    tracker.inspection.report('requests', record);
  });
  if (isPassing && record.cause?.id) tracker.watchers.causeUsed(record.cause.id);
  answers.set(record, {
    tracker,
    trail: {
      cause: { kind: 'request', id: record.id },
      isPassing,
      isUnprompted: !record.cause,
      asked: trail.asked ?? new Set(),
    },
    record,
  });
}

function hear(subject: PageRequest | EventTarget): Answer | undefined {
  const answer = answers.get(subject);
  if (answer?.tracker !== tracking.tracker) return undefined;
  // Timing must not blame a poll's answer for what a click has started.
  if (answer?.record.cause) answer.tracker.note(answer.trail);
  return answer;
}

/** Call it just before a promise or stream hands the page some of the response. */
export function enterResponse(record: PageRequest): void {
  const answer = hear(record);
  answer?.tracker.enterUnlessBusy(answer.trail);
}

/** A handler marks a promise as handled, so the page gets a new one. */
export async function asResponse<T>(record: PageRequest, promise: Promise<T>): Promise<T> {
  try {
    return await promise;
  } finally {
    enterResponse(record);
  }
}

/** For a response of our own making, whose body is not logged from the page's reads. */
export function standsFor(response: Response, record: PageRequest): void {
  const answer = answers.get(record);
  if (answer) answers.set(response, answer);
}

export function asReadOf<T>(response: Response, read: Promise<T>): Promise<T> {
  const answer = answers.get(response);
  return answer ? asResponse(answer.record, read) : read;
}

const onAnswer = ({ target }: Event): void => void (target && hear(target));

/** For a response that comes as events. */
export function answersAt(target: EventTarget, record: PageRequest): void {
  const answer = answers.get(record);
  if (!answer) return;
  answers.set(target, answer);
  answer.tracker.byTarget.set(target, answer.trail);
  listen(target, 'load message', onAnswer);
}
