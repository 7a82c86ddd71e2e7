/** Finds what led to a browser animation, and tells the causes when the page hears of its end. */
import type { Attribution } from '../../../../core/motion/causes/attribution';
import { listen } from '../../../bridge/listen';
import type { Causes } from '../../causes';
import type { Inspection } from '../../inspection';
import type { Target } from '../targets';
import { isOfCss } from './css-kinds';
import { transitionPart } from './view-transitions';

export interface Attributions {
  /** `touched`: a script is playing it at this moment. */
  ofStart(animation: Animation, effect: KeyframeEffect, touched: boolean): Attribution;
  /** For one with no record, such as a wait: what follows its end has the cause that it had. */
  passOn(animation: Animation, touched: boolean): void;
  hearEnd(event: Event, animation: Animation): void;
}

export function trackAttributions(
  inspection: Inspection,
  causes: Causes,
  targetOf: (animation: Animation) => Target | undefined,
): Attributions {
  const passedOn = new WeakMap<Animation, Attribution>();
  let ofViewTransition: Attribution | undefined;

  function attributionOfEnd(animation: Animation): Attribution | undefined {
    const record = targetOf(animation)?.record;
    return record ? causes.attributionOfEnd(record) : passedOn.get(animation);
  }

  function hearEnd(event: Event, animation?: Animation | null): void {
    const attribution = animation && event.isTrusted && attributionOfEnd(animation);
    if (attribution) causes.during(event, attribution);
  }

  function onFinish(this: Animation, event: Event): void {
    if (!inspection.signal.aborted) hearEnd(event, this);
  }

  inspection.onRoot((root) =>
    listen<Event & { animation?: Animation | null }>(
      root,
      'animationend transitionend',
      (event) => hearEnd(event, event.animation),
      inspection.signal,
    ),
  );
  inspection.serve({
    attributionOfEnd: (animation) => JSON.stringify(attributionOfEnd(animation)),
    startedViewTransition() {
      ofViewTransition = causes.attribution();
    },
  });

  return {
    hearEnd,
    ofStart(animation, { target, pseudoElement }, touched) {
      if (transitionPart(pseudoElement)) return ofViewTransition ?? { cause: { kind: 'load' } };
      // A script that reads or pauses a CSS animation before we find it has not started it.
      const isFromChange = !touched || (isOfCss(animation) && !targetOf(animation));
      return isFromChange ? causes.attributionOfChange(target as Element) : causes.attribution();
    },
    passOn(animation, touched) {
      if (!touched || passedOn.has(animation)) return;
      passedOn.set(animation, causes.attribution());
      animation.addEventListener('finish', onFinish);
    },
  };
}
