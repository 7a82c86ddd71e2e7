/** One number that a script moved, as the times and the progress that a record holds. */
import type { Point } from '../../../core/motion/curves/curve';

type Reading = { atMs: number; value: number };

export const share = (part: number, whole: number): number =>
  Math.round((part / whole) * 1e4) / 1e4;

/** The goal is where progress is 1. */
export function progressOf<Read extends Reading>(
  readings: Read[],
): { goal: Read; startMs: number; durationMs: number; samples: Point[] } {
  const { atMs: startMs, value: from } = readings[0] as Read;
  const last = readings.at(-1) as Read;
  const durationMs = last.atMs - startMs;
  const reach = ({ value }: Read): number => Math.abs(value - from);
  const furthest = readings.reduce((a, b) => (reach(b) > reach(a) ? b : a));
  // A shake or a loop ends near its start, so its progress is measured against its reach.
  const goal = reach(last) > reach(furthest) / 3 ? last : furthest;
  const samples = readings.map(
    ({ atMs, value }): Point => [
      share(atMs - startMs, durationMs),
      share(value - from, goal.value - from),
    ],
  );
  return { goal, startMs, durationMs: Math.round(durationMs * 10) / 10, samples };
}
