/** What a page does to an animation, put into real rates and times. */
import { patchGetter, patchMethod, patchSetter } from '../../patch';
import type { Rates } from './rates';
import type { TimelineTimes } from './timeline-times';

/** Runs a call of the page's with the animation at a factor above 0, and keeps it in step after. */
export type ByPage = <T>(animation: Animation, call: () => T) => T;

function millisecondsOf(time: unknown): number | undefined {
  if (typeof time === 'number') return time;
  const { unit, value } = (time ?? {}) as CSSUnitValue;
  return { ms: value, number: value, s: value * 1000 }[unit];
}

export function patchControls(
  signal: AbortSignal,
  rates: Rates,
  times: TimelineTimes,
  byPage: ByPage,
): void {
  const { prototype } = Animation;

  const setRate = (animation: Animation, given: number, set: (realRate: number) => void): void =>
    byPage(animation, () => {
      const rate = +given;
      rates.changeRate(animation, rate, () => set(rate * rates.factorOf(animation)));
    });

  for (const name of ['play', 'pause', 'finish', 'cancel'] as const) {
    patchMethod(signal, prototype, name, (proceed, animation) => byPage(animation, proceed));
  }
  patchMethod(signal, prototype, 'reverse', (proceed, animation) =>
    byPage(animation, () => rates.changeRate(animation, 0 - rates.pageRate(animation), proceed)),
  );
  patchMethod(signal, prototype, 'updatePlaybackRate', (proceed, animation, args) =>
    args.length > 0 ? setRate(animation, args[0], (realRate) => proceed([realRate])) : proceed(),
  );
  patchSetter(signal, prototype, 'playbackRate', (set, animation, rate) =>
    setRate(animation, rate, set),
  );
  patchGetter(signal, prototype, 'playbackRate', (_rate, animation) => rates.shownRate(animation));
  patchSetter(signal, prototype, 'currentTime', (set, animation, time) =>
    byPage(animation, () => set(time)),
  );

  // Motion writes `performance.now()` into `startTime` (motiondivision/motion#3820).
  patchSetter(signal, prototype, 'startTime', (set, animation, time) =>
    byPage(animation, () => {
      const startMs = millisecondsOf(time);
      if (startMs === undefined) set(time);
      else times.setStart(animation, startMs, set);
    }),
  );
  // The browser keeps the real start time on the new timeline, where it must keep the page's.
  patchSetter(signal, prototype, 'timeline', (set, animation, timeline) => {
    const { startTime, pending } = animation;
    byPage(animation, () => set(timeline));
    const keepsStart = timeline === null || timeline instanceof DocumentTimeline;
    if (
      keepsStart &&
      typeof startTime === 'number' &&
      !pending &&
      animation.startTime !== startTime
    ) {
      animation.startTime = startTime;
    }
  });
}
