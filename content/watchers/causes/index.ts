/** Gives each animation its cause, and makes its end the cause of what the page then does. */
import { Habit } from '../../../core/motion/causes/habit';
import type { Lead } from '../../../core/motion/causes/lead';
import type { PageAnimation } from '../../../core/protocol/records/animation';
import type { Inspection } from '../inspection';
import { type Changes, trackChanges } from './changes';
import { watchInputs } from './inputs';
import { type Present, trackPresent } from './present';

export interface Causes extends Present {
  changes: Changes;
  /** For motion that the browser has started on this element. */
  leadOfChange(element: Element): Lead;
  /** Call it before the record is first reported. */
  assign(record: PageAnimation, element: Element, lead: Lead): void;
  /** For what follows from its end. */
  leadOfEnd(record: PageAnimation): Lead;
  /** It goes back to a hover or a scroll. */
  isPassing(record: PageAnimation): boolean;
}

/** A toast that a click shows may hide itself for no traceable reason, and is no loop for that. */
const MAX_UNEXPLAINED = 1;

/** A spinner belongs to the click or response that showed it, and never to the load or a guess. */
const isBackground = ({ iterations }: PageAnimation, { cause }: Lead): boolean =>
  iterations === 'infinite' && (cause?.kind === 'load' || !!cause?.likely);

export function watchCauses(inspection: Inspection): Causes {
  const present = trackPresent(inspection);
  const changes = trackChanges();
  const showInput = watchInputs(inspection, present, changes);
  const habits = new WeakMap<Element, Map<string, Habit>>();
  const passing = new WeakSet<PageAnimation>();

  function habitOf(element: Element, { properties }: PageAnimation): Habit {
    const known = habits.get(element) ?? new Map<string, Habit>();
    const key = properties.join();
    const habit = known.get(key) ?? new Habit(MAX_UNEXPLAINED);
    habits.set(element, known.set(key, habit));
    return habit;
  }

  inspection.serve({
    causeUsed: showInput,
    beganSmil: (element) => changes.marked([element], present.lead(), 'edit'),
    restyled: () => changes.marked([], present.lead(), 'edit'),
  });

  return {
    ...present,
    changes,
    leadOfChange: (element) => changes.leadOf(element) ?? present.lead(),
    assign(record, element, lead) {
      if (isBackground(record, lead)) return;
      record.cause = habitOf(element, record).judge(lead.cause, record.startMs, () => {
        record.cause = undefined;
        inspection.report('animations', record);
      });
      if (!record.cause?.id || !lead.isPassing) return;
      passing.add(record);
      showInput(record.cause.id);
    },
    leadOfEnd: (record) => ({
      cause: { kind: 'animation', id: record.id },
      isPassing: passing.has(record),
    }),
    isPassing: (record) => passing.has(record),
  };
}
