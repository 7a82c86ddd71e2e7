/**
 * A seek skips what lies on the way: a short animation is never begun, and no repeat is told. So a
 * driven `<svg>` seeks to each of those moments in turn, and its repeats are told by hand.
 */
import { apply, dispatchEvent, IS_FIREFOX } from '../../bridge/natives';
import { safely } from '../../bridge/safely';
import { animationsIn } from '../../bridge/smil';

export interface SmilMoment {
  element: SVGAnimationElement;
  seconds: number;
  /** Which repeat this is, if it is one. */
  repeat?: number;
}

/** Browsers keep SMIL's time to a millisecond or to a float. */
export const SLACK_SECONDS = 0.0004;
const REPEAT_CONDITION = /^(.+)\.repeat\((\d+)\)\s*(?:([+-])\s*(.+))?$/;
const UNIT_SECONDS: Record<string, number> = { h: 3600, min: 60, ms: 0.001 };

/** SMIL's clock values: `2s`, `150ms`, `1:30`. */
function secondsOf(text: string | null | undefined): number {
  if (!text) return Number.NaN;
  if (text.trim() === 'indefinite') return Infinity;
  const amount = text.split(':').reduce((sum, part) => sum * 60 + Number.parseFloat(part), 0);
  return amount * (UNIT_SECONDS[/[a-z]*$/.exec(text.trim())?.[0] ?? ''] ?? 1);
}

/** Its begin, next repeat or end, whichever comes first after `seconds`. */
function nextMomentOf(element: SVGAnimationElement, seconds: number): SmilMoment | undefined {
  const begin = element.getStartTime();
  if (begin > seconds + SLACK_SECONDS) return { element, seconds: begin };
  const simple = element.getSimpleDuration();
  const limits = [
    secondsOf(element.getAttribute('repeatCount')) * simple,
    secondsOf(element.getAttribute('repeatDur')),
  ].filter((limit) => limit > 0);
  const end = begin + (limits.length > 0 ? Math.min(...limits) : simple);
  const repeat = Math.floor((seconds + SLACK_SECONDS - begin) / simple) + 1;
  const repeatAt = begin + repeat * simple;
  if (repeatAt < end - SLACK_SECONDS) return { element, seconds: repeatAt, repeat };
  return end > seconds + SLACK_SECONDS ? { element, seconds: end } : undefined;
}

/** The first moments after `seconds`: several, if they fall together. */
export function nextMoments(elements: SVGAnimationElement[], seconds: number): SmilMoment[] {
  // An element with no interval ahead, or no duration, says so by throwing.
  const all = elements.flatMap((element) => safely(() => nextMomentOf(element, seconds)) ?? []);
  const first = all.reduce((least, moment) => Math.min(least, moment.seconds), Infinity);
  return all.filter((moment) => moment.seconds <= first + SLACK_SECONDS);
}

/**
 * The browser's own listeners hear our `repeatEvent`, but not which repeat it is. Call this before
 * the seek to that moment: Chromium tells of a begin only if a seek crosses it.
 */
export function meetRepeatConditions({ element, seconds, repeat }: SmilMoment): void {
  if (!repeat) return;
  const aheadSeconds = seconds - element.getCurrentTime();
  for (const other of animationsIn(element.getRootNode() as ParentNode)) {
    for (const side of ['begin', 'end'] as const) {
      for (const condition of other.getAttribute(side)?.split(';') ?? []) {
        const [, id, count, sign, offset] = REPEAT_CONDITION.exec(condition.trim()) ?? [];
        if (Number(count) !== repeat || id?.replaceAll('\\', '') !== element.id) continue;
        other[`${side}ElementAt`](
          aheadSeconds + (secondsOf(offset) || 0) * (sign === '-' ? -1 : 1),
        );
      }
    }
  }
}

/** Call it with the `<svg>` at that moment. */
export function tellRepeat(moment: SmilMoment): void {
  // An `end` attribute or `endElement()` may have cut it short.
  if (!moment.repeat || !(moment.element.getStartTime() < moment.seconds - SLACK_SECONDS)) return;
  const event = IS_FIREFOX
    ? new UIEvent('repeatEvent', { detail: moment.repeat })
    : new Event('repeatEvent');
  apply(dispatchEvent, moment.element, [event]);
}
