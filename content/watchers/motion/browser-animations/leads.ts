/** Finds what led to a browser animation, and tells the causes when the page hears of its end. */
import type { Lead } from '../../../../core/motion/causes/lead';
import { listen } from '../../../bridge/listen';
import type { Causes } from '../../causes';
import type { Inspection } from '../../inspection';
import type { Target } from '../targets';
import { isOfCss } from './css-kinds';
import { transitionPart } from './view-transitions';

export interface Leads {
  /** `touched`: a script is playing it at this moment. */
  ofStart(animation: Animation, effect: KeyframeEffect, touched: boolean): Lead;
  /** For one with no record, such as a wait: what follows its end has the cause that it had. */
  passOn(animation: Animation, touched: boolean): void;
  hearEnd(event: Event, animation: Animation): void;
}

export function trackLeads(
  inspection: Inspection,
  causes: Causes,
  targetOf: (animation: Animation) => Target | undefined,
): Leads {
  const passedOn = new WeakMap<Animation, Lead>();
  let ofViewTransition: Lead | undefined;

  function leadOfEnd(animation: Animation): Lead | undefined {
    const record = targetOf(animation)?.record;
    return record ? causes.leadOfEnd(record) : passedOn.get(animation);
  }

  function hearEnd(event: Event, animation?: Animation | null): void {
    const lead = animation && event.isTrusted && leadOfEnd(animation);
    if (lead) causes.during(event, lead);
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
    leadOfEnd: (animation) => JSON.stringify(leadOfEnd(animation)),
    startedViewTransition() {
      ofViewTransition = causes.lead();
    },
  });

  return {
    hearEnd,
    ofStart(animation, { target, pseudoElement }, touched) {
      if (transitionPart(pseudoElement)) return ofViewTransition ?? { cause: { kind: 'load' } };
      // A script that reads or pauses a CSS animation before we find it has not started it.
      const isFromChange = !touched || (isOfCss(animation) && !targetOf(animation));
      return isFromChange ? causes.leadOfChange(target as Element) : causes.lead();
    },
    passOn(animation, touched) {
      if (!touched || passedOn.has(animation)) return;
      passedOn.set(animation, causes.lead());
      animation.addEventListener('finish', onFinish);
    },
  };
}
