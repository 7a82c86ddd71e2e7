/** Why the page is running just now: an event that the watchers heard, or what the hooks traced. */

import * as v from 'valibot';
import { type Attribution, attributionSchema } from '../../../core/motion/causes/attribution';
import { messageKeyOf } from '../../bridge/messages';
import { safely } from '../../bridge/safely';
import type { Inspection } from '../inspection';

export interface Present {
  /** All that runs during its dispatch has this attribution. `isNews`: timing may blame it for more. */
  during(event: Event, attribution: Attribution, isNews?: boolean): void;
  /** An event that a handler sets off belongs to the one that is being handled. */
  ofEvent(): Attribution | undefined;
  attribution(): Attribution;
}

export function trackPresent(inspection: Inspection): Present {
  const { hooks } = inspection;
  let heard: { event: Event; attribution: Attribution } | undefined;
  let hooksKnow = false;

  const ofEvent = (): Attribution | undefined =>
    heard?.event.eventPhase ? heard.attribution : undefined;

  function askHooks(): Attribution {
    const { event } = window;
    const target = event?.target;
    const isAway = event && target && !(target instanceof Node);
    const json = isAway
      ? hooks.attributionNow(target, messageKeyOf(event))
      : hooks.attributionNow(false);
    return v.parse(attributionSchema, JSON.parse(json));
  }

  inspection.serve({
    attributionOfEvent() {
      const attribution = ofEvent();
      hooksKnow = !!attribution;
      return attribution && JSON.stringify(attribution);
    },
  });

  return {
    ofEvent,
    attribution: () => ofEvent() ?? safely(askHooks) ?? {},
    during(event, attribution, isNews) {
      if (ofEvent()) return;
      heard = { event, attribution };
      if (isNews || !hooksKnow) hooks.eventBegan(isNews ? JSON.stringify(attribution) : '');
      hooksKnow = true;
    },
  };
}
