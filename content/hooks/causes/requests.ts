/** Gives a request its cause, and makes its response the cause of what the page does with it. */

import {
  attributionOfRequest,
  type Context,
  requestKeyOf,
} from '../../../core/motion/causes/context';
import { LoopDetector } from '../../../core/motion/causes/loop-detector';
import type { PageRequest } from '../../../core/protocol/records/request';
import { listen } from '../../bridge/listen';
import { type Tracker, tracking } from './tracker';

interface Answer {
  tracker: Tracker;
  context: Context;
  record: PageRequest;
}

const MAX_LOOP_DETECTORS = 500;

const answers = new WeakMap<PageRequest | EventTarget | Response, Answer>();
const loopDetectors = new WeakMap<Tracker, Map<string, LoopDetector>>();

function loopDetectorOf(tracker: Tracker, key: string): LoopDetector {
  const known = loopDetectors.get(tracker) ?? new Map<string, LoopDetector>();
  const loopDetector = known.get(key) ?? new LoopDetector(0);
  if (known.size >= MAX_LOOP_DETECTORS) known.clear();
  loopDetectors.set(tracker, known.set(key, loopDetector));
  return loopDetector;
}

/** Call it as the page makes the request. */
export function traceRequest(record: PageRequest): void {
  const { tracker } = tracking;
  if (!tracker) return;
  const context = tracker.now();
  const key = requestKeyOf(record.url);
  const { cause, isPassing } = attributionOfRequest(context, key);
  record.cause = loopDetectorOf(tracker, key).judge(cause, record.startMs, () => {
    record.cause = undefined;
    tracker.inspection.report('requests', record);
  });
  if (isPassing && record.cause?.id) tracker.watchers.causeUsed(record.cause.id);
  answers.set(record, {
    tracker,
    context: {
      cause: { kind: 'request', id: record.id },
      isPassing,
      isUnprompted: !record.cause,
      asked: context.asked ?? new Set(),
    },
    record,
  });
}

function hear(subject: PageRequest | EventTarget): Answer | undefined {
  const answer = answers.get(subject);
  if (answer?.tracker !== tracking.tracker) return undefined;
  // Timing must not blame a poll's answer for what a click has started.
  if (answer?.record.cause) answer.tracker.note(answer.context);
  return answer;
}

/** Call it just before a promise or stream hands the page some of the response. */
export function enterResponse(record: PageRequest): void {
  const answer = hear(record);
  answer?.tracker.enterUnlessBusy(answer.context);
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
  answer.tracker.byTarget.set(target, answer.context);
  listen(target, 'load message', onAnswer);
}
