/** Findings are drawn from a log's records alone, so a saved recording has them too. */
import type { AnimationRecord } from '../records/animation';
import type { ObservationRecord } from '../records/observation';
import { oldestFirst } from '../records/tables';
import { findCrowds } from './crowds';
import type { Fault, Finding } from './finding';
import { findLongFrames, type LongFrames, longFrame } from './long-frames';
import { fontVariation, layoutProperty } from './properties';
import { reducedMotion } from './reduced-motion';
import { endlessUnseen } from './unseen';

/** What two of the rules need to know of the whole log. */
export interface Survey {
  crowds: Map<string, Fault>;
  longFrames: LongFrames;
}

const RECORDS_PER_PAUSE = 256;
const OWN_RULES = [layoutProperty, fontVariation, endlessUnseen, reducedMotion];
const ownFaults = new WeakMap<AnimationRecord, Fault[]>();

export const surveyLog = (
  animations: readonly AnimationRecord[],
  observations: readonly ObservationRecord[],
): Survey => ({ crowds: findCrowds(animations), longFrames: findLongFrames(observations) });

export function faultsOf(record: AnimationRecord, { crowds, longFrames }: Survey): Fault[] {
  const own = ownFaults.get(record) ?? OWN_RULES.flatMap((rule) => rule(record) ?? []);
  ownFaults.set(record, own);
  return own.concat(crowds.get(record.id) ?? [], longFrame(record, longFrames) ?? []);
}

function duplicateHero(observation: ObservationRecord): Finding[] {
  if (observation.kind !== 'duplicate-hero') return [];
  const { name, selectors = [], startMs } = observation;
  const who = selectors.length > 1 ? selectors.join(' and ') : 'two elements';
  return [
    {
      rule: 'duplicate-hero',
      message: `A view transition was skipped: ${who} share the name “${name}”.`,
      selector: selectors.at(-1),
      why: 'The browser cannot tell which element to follow, so the whole page changes with no transition at all.',
      fix: 'Give the name only to the element that takes part, just before the transition, or use view-transition-name: match-element.',
      startMs,
      animationIds: [],
    },
  ];
}

/**
 * Oldest first. A fault that an element repeats is one finding, with each record that had it.
 * It yields now and then, so that a panel can draw meanwhile.
 */
export function* gatherFindings(
  animations: readonly AnimationRecord[],
  observations: readonly ObservationRecord[],
  survey: Survey,
): Generator<undefined, Finding[]> {
  const findings = new Map<string, Finding>();
  const keyOf = ({ rule, message }: Fault, selector?: string): string =>
    `${rule}\n${selector}\n${message}`;
  for (const [index, record] of animations.entries()) {
    const { id, selector, startMs } = record;
    for (const fault of faultsOf(record, survey)) {
      const key = keyOf(fault, selector);
      const earlier = findings.get(key);
      if (earlier) earlier.animationIds.push(id);
      else findings.set(key, { ...fault, selector, startMs, animationIds: [id] });
    }
    if ((index + 1) % RECORDS_PER_PAUSE === 0) yield;
  }
  for (const hero of observations.flatMap(duplicateHero).reverse()) findings.set(keyOf(hero), hero);
  return oldestFirst(findings.values());
}

export function findingsOf(
  animations: readonly AnimationRecord[],
  observations: readonly ObservationRecord[],
): Finding[] {
  const work = gatherFindings(animations, observations, surveyLog(animations, observations));
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
