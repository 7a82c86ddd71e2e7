/** Which of the steps that no input led to are the page's background: loops, tickers and polls. */

import { isDue, type Paced } from '../../base/pace';
import { isFailure, isPageTraffic } from '../../network/requests/kinds';
import type { Step } from './entry';
import { lastOf, type Run, runsOf } from './runs';

/** Script-driven motion that has run for this long is not on its way anywhere. */
const ENDLESS_RUN_MS = 5000;
const MIN_BEATS = 4;
const MIN_BEAT_MS = 100;
const BEAT_SLACK = 0.2;

/** A spinner that has been stopped was waiting for something, so it stays beside that. */
function isEndless(step: Step): boolean {
  if (step.type === 'request') return false;
  const { canvas, kind, durationMs, iterations, state, scrollDriven } = step.main;
  if (canvas || scrollDriven || (kind === 'script' && durationMs >= ENDLESS_RUN_MS)) return true;
  return iterations === 'infinite' && (state === 'running' || state === 'paused');
}

function beatKeyOf(step: Step): string {
  if (step.type === 'request') {
    const { documentId, method, url, operationName } = step.request;
    return `${documentId} ${method} ${url.split('?', 1)[0]} ${operationName}`;
  }
  const { documentId, elementId, selector, name } = step.main;
  return `${documentId} ${elementId ?? selector} ${name}`;
}

function keepsBeat(run: Run<Step>, next: Step): boolean {
  const gapMs = next.startMs - lastOf(run).startMs;
  const beatMs = (run[1] ?? next).startMs - run[0].startMs;
  return gapMs >= MIN_BEAT_MS && Math.abs(gapMs - beatMs) <= BEAT_SLACK * beatMs;
}

/** A poll that fails, or that moves something, is news. So is what a page does as it loads. */
const mayBeat = (step: Step): boolean =>
  step.type === 'motion'
    ? !step.main.cause
    : !step.request.cause &&
      step.entries.length === 0 &&
      isPageTraffic(step.request) &&
      !isFailure(step.request);

/** Each sort of step comes oldest first. */
export function* loopsAmong(steps: readonly Step[]): Paced<Set<Step>> {
  const loops = new Set<Step>();
  const others: Step[] = [];
  for (const step of steps) {
    if (isEndless(step)) loops.add(step);
    else if (mayBeat(step)) others.push(step);
    if (isDue()) yield;
  }
  for (const run of yield* runsOf(others, beatKeyOf, keepsBeat)) {
    if (run.length >= MIN_BEATS) for (const step of run) loops.add(step);
    if (isDue()) yield;
  }
  return loops;
}
