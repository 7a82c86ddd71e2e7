/** Why the page is running just now: an event that the watchers heard, or what the hooks traced. */

import * as v from 'valibot';
import { type Lead, leadSchema } from '../../../core/motion/causes/lead';
import { messageKeyOf } from '../../bridge/messages';
import { safely } from '../../bridge/safely';
import type { Inspection } from '../inspection';

export interface Present {
  /** All that runs during its dispatch has this lead. `isNews`: timing may blame it for more. */
  during(event: Event, lead: Lead, isNews?: boolean): void;
  /** An event that a handler sets off belongs to the one that is being handled. */
  ofEvent(): Lead | undefined;
  lead(): Lead;
}

export function trackPresent(inspection: Inspection): Present {
  const { hooks } = inspection;
  let heard: { event: Event; lead: Lead } | undefined;
  let hooksKnow = false;

  const ofEvent = (): Lead | undefined => (heard?.event.eventPhase ? heard.lead : undefined);

  function askHooks(): Lead {
    const { event } = window;
    const target = event?.target;
    const isAway = event && target && !(target instanceof Node);
    const json = isAway ? hooks.leadNow(target, messageKeyOf(event)) : hooks.leadNow(false);
    return v.parse(leadSchema, JSON.parse(json));
  }

  inspection.serve({
    leadOfEvent() {
      const lead = ofEvent();
      hooksKnow = !!lead;
      return lead && JSON.stringify(lead);
    },
  });

  return {
    ofEvent,
    lead: () => ofEvent() ?? safely(askHooks) ?? {},
    during(event, lead, isNews) {
      if (ofEvent()) return;
      heard = { event, lead };
      if (isNews || !hooksKnow) hooks.eventBegan(isNews ? JSON.stringify(lead) : '');
      hooksKnow = true;
    },
  };
}
