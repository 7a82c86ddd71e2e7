import { rounded } from '../../../base/numbers';
import { exportCss } from './css-easing';
import { javaScriptString } from './page-text';
import { framesOf, lines, object, Script, valueFields } from './script';
import type { Take } from './take';

export function writeWebAnimation(take: Take): string {
  const frames = framesOf(take);
  const isEnds = frames.length === 2 && frames[0]?.offset === 0 && frames[1]?.offset === 1;
  const keyframes = frames.map((frame) => {
    const { offset: cssOffset, float: cssFloat, ...values } = valueFields(frame);
    const easing = frame.design && frame.offset < 1 ? exportCss(frame.design) : 'linear';
    return object({
      offset: !isEnds && rounded(frame.offset, 6),
      ...values,
      cssOffset,
      cssFloat,
      easing: easing !== 'linear' && javaScriptString(easing),
    });
  });
  const options = object({
    duration: take.durationMs,
    delay: take.delayMs || undefined,
    easing: !frames[0]?.design && javaScriptString(exportCss(take.design)),
    iterations: take.iterations !== 1 && take.iterations,
    direction: take.direction !== 'normal' && javaScriptString(take.direction),
    fill: take.fill && javaScriptString(take.fill),
  });
  return new Script(take).ending(`element.animate(${lines(keyframes)}, ${options});`);
}
