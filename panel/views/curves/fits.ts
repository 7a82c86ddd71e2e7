/**
 * Each record's fit, from a worker. A fit is a signal, and waits its turn only while something
 * watches it, so a row that is scrolled past costs nothing.
 */

import { type Signal, signal } from '@preact/signals';
import { JobWorker } from '../../../core/base/job-worker';
import { cached, keepLatest } from '../../../core/base/maps';
import type { FittedCurve } from '../../../core/motion/curves/fit';
import {
  type FitInput,
  fitInputOf,
  fitKey,
  fittedName,
  knownFit,
  plainName,
} from '../../../core/motion/curves/record-name';
import type { AnimationRecord } from '../../../core/protocol/records/animation';
import type { Jobs } from './fit-worker';

const MAX_CACHED_FITS = 2000;

export interface Fitting {
  pending: boolean;
  fitted?: FittedCurve;
}

const byRecord = new WeakMap<AnimationRecord, Signal<Fitting>>();
/** A record is replaced at each change, and the members of a group move alike. */
const bySamples = new Map<string, Signal<Fitting>>();
const waiting = new Map<Signal<Fitting>, FitInput>();
let worker: JobWorker<Jobs> | undefined;
let isBusy = false;

async function fitAllWaiting(): Promise<void> {
  if (isBusy) return;
  isBusy = true;
  for (const [fitting, input] of waiting) {
    if (!worker || worker.endedBy) {
      worker = new JobWorker(new Worker(new URL('./fit-worker.ts', import.meta.url)));
    }
    const fitted = await worker.run('fitInput', [input]).catch(() => undefined);
    waiting.delete(fitting);
    fitting.value = { pending: false, fitted };
  }
  isBusy = false;
}

function fittingOfSamples(input: FitInput): Signal<Fitting> {
  const fitting: Signal<Fitting> = signal<Fitting>(
    { pending: true },
    {
      watched() {
        if (fitting.peek().pending) waiting.set(fitting, input);
        void fitAllWaiting();
      },
      unwatched: () => void waiting.delete(fitting),
    },
  );

  return fitting;
}

function fittingOf(record: AnimationRecord): Signal<Fitting> {
  const unfinished = record.kind === 'script' && record.state === 'running';
  const input = unfinished ? undefined : fitInputOf(record);
  if (!input) return signal({ pending: false, fitted: knownFit(record) });
  keepLatest(bySamples, MAX_CACHED_FITS);
  return cached(bySamples, fitKey(input), () => fittingOfSamples(input));
}

/** Read in a component or an effect, which then runs again when the fit is there. */
export const watchFit = (record: AnimationRecord): Fitting =>
  cached(byRecord, record, fittingOf).value;

export function whenFitted(record: AnimationRecord): Promise<FittedCurve | undefined> {
  let stop: (() => void) | undefined;
  return new Promise<FittedCurve | undefined>((resolve) => {
    stop = cached(byRecord, record, fittingOf).subscribe(({ pending, fitted }) => {
      if (!pending) resolve(fitted);
    });
  }).finally(() => stop?.());
}

/**
 * Such as `fastOutSlowIn`, `spring (stiffness 180, damping 12)` or `ease between 5 keyframes`.
 * Nothing while it is being fitted, or where samples fit no curve.
 *
 * It holds no state but reads a signal, so it may be called in a loop, under a condition or in an
 * effect. Only a component or an effect starts the fit, and runs again with its result.
 */
export function useCurveName(record: AnimationRecord): string | undefined {
  const { pending, fitted } = watchFit(record);
  if (pending) return undefined;
  return fitted ? fittedName(fitted) : plainName(record);
}
