/** Gives each animation its cause, and makes its end the cause of what the page then does. */

import { cached } from '../../../core/base/maps';
import type { Attribution } from '../../../core/motion/causes/attribution';
import { LoopDetector } from '../../../core/motion/causes/loop-detector';
import type { PageAnimation } from '../../../core/protocol/records/animation';
import type { Inspection } from '../inspection';
import { type Changes, trackChanges } from './changes';
import { watchInputs } from './inputs';
import { type Present, trackPresent } from './present';

export interface Causes extends Present {
  changes: Changes;
  /** For motion that the browser has started on this element. */
  attributionOfChange(element: Element): Attribution;
  /** Call it before the record is first reported. */
  assign(record: PageAnimation, element: Element, attribution: Attribution): void;
  /** For what follows from its end. */
  attributionOfEnd(record: PageAnimation): Attribution;
  /** It goes back to a hover or a scroll. */
  isPassing(record: PageAnimation): boolean;
}

/** A toast that a click shows may hide itself for no traceable reason, and is no loop for that. */
const MAX_UNEXPLAINED = 1;

/** A spinner belongs to the click or response that showed it, and never to the load or a guess. */
const isBackground = ({ iterations }: PageAnimation, { cause }: Attribution): boolean =>
  iterations === 'infinite' && (cause?.kind === 'load' || !!cause?.likely);

export function watchCauses(inspection: Inspection): Causes {
  const present = trackPresent(inspection);
  const changes = trackChanges();
  const showInput = watchInputs(inspection, present, changes);
  const loopDetectors = new WeakMap<Element, Map<string, LoopDetector>>();
  const passing = new WeakSet<PageAnimation>();

  function loopDetectorOf(element: Element, { properties }: PageAnimation): LoopDetector {
    const known = cached(loopDetectors, element, () => new Map());
    return cached(known, properties.join(), () => new LoopDetector(MAX_UNEXPLAINED));
  }

  inspection.serve({
    causeUsed: showInput,
    beganSmil: (element) => changes.marked([element], present.attribution(), 'edit'),
    restyled: () => changes.marked([], present.attribution(), 'edit'),
  });

  return {
    ...present,
    changes,
    attributionOfChange: (element) => changes.attributionOf(element) ?? present.attribution(),
    assign(record, element, attribution) {
      if (isBackground(record, attribution)) return;
      record.cause = loopDetectorOf(element, record).judge(
        attribution.cause,
        record.startMs,
        () => {
          record.cause = undefined;
          inspection.report('animations', record);
        },
      );
      if (!record.cause?.id || !attribution.isPassing) return;
      passing.add(record);
      showInput(record.cause.id);
    },
    attributionOfEnd: (record) => ({
      cause: { kind: 'animation', id: record.id },
      isPassing: passing.has(record),
    }),
    isPassing: (record) => passing.has(record),
  };
}
