/** Findings are drawn from a log's records alone, so a saved recording has them too. */

import { append, cached } from '../../base/maps';
import { finish, isDue, type Paced } from '../../base/pace';
import type { AnimationRecord } from '../../protocol/records/animation';
import type { ObservationRecord } from '../../protocol/records/observation';
import { oldestFirst } from '../../protocol/records/tables';
import { findCrowds } from './crowds';
import { cutShort } from './cut-short';
import type { Fault, Finding, FindingRule } from './finding';
import {
  findLongFrames,
  freezes,
  type LongFrame,
  type LongFrames,
  longFrameFault,
  longFramesDuring,
  worstFreeze,
} from './long-frames';
import { changingProperties, fontVariation, layoutProperty } from './properties';
import { reducedMotion } from './reduced-motion';
import { endlessUnseen } from './unseen';

/** What two of the rules need to know of the whole log. */
export interface Survey {
  crowds: Map<string, Fault>;
  longFrames: LongFrames;
}

const OWN_RULES = [layoutProperty, fontVariation, endlessUnseen, reducedMotion, cutShort];
const ONE_FOR_AN_ELEMENT = new Set<FindingRule>(['layout-property', 'cut-short']);
const ownFaults = new WeakMap<AnimationRecord, Fault[]>();

export const surveyLog = (
  animations: readonly AnimationRecord[],
  observations: readonly ObservationRecord[],
): Survey => ({ crowds: findCrowds(animations), longFrames: findLongFrames(observations) });

function faultsOfElement(record: AnimationRecord, { crowds }: Survey): Fault[] {
  const own = cached(ownFaults, record, () => OWN_RULES.flatMap((rule) => rule(record) ?? []));
  return own.concat(crowds.get(record.id) ?? []);
}

/** What a record's row is marked with. */
export const faultsOf = (record: AnimationRecord, survey: Survey): Fault[] =>
  faultsOfElement(record, survey).concat(worstFreeze(record, survey.longFrames) ?? []);

const findingIn = (records: AnimationRecord[], fault: Fault): Finding => {
  const [{ selector, label, startMs }] = records as [AnimationRecord];
  return { ...fault, selector, label, startMs, animationIds: records.map(({ id }) => id) };
};

/** A transition has a record for each longhand, and they are one fault of the element's. */
function repeated(records: AnimationRecord[], fault: Fault): Finding {
  const [first] = records as [AnimationRecord];
  if (fault.rule !== 'layout-property') return findingIn(records, fault);
  const properties = [...new Set(records.flatMap(changingProperties))];
  return findingIn(records, layoutProperty({ ...first, properties, keyframes: [] }) ?? fault);
}

function stall(frame: LongFrame, records: AnimationRecord[]): Finding {
  const frozen = records.filter(freezes);
  // The latest to start is the likeliest to be what the user was watching.
  const { selector, label } = frozen.at(-1) ?? (records.at(-1) as AnimationRecord);
  return {
    ...findingIn(records, longFrameFault(frame, frozen.length > 0)),
    selector,
    label,
    startMs: frame.fromMs,
    frozenIds: frozen.map(({ id }) => id),
  };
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
): Paced<Finding[]> {
  const faults = new Map<string, { fault: Fault; records: AnimationRecord[] }>();
  const stalls = new Map<LongFrame, AnimationRecord[]>();
  for (const record of animations) {
    for (const fault of faultsOfElement(record, survey)) {
      const detail = ONE_FOR_AN_ELEMENT.has(fault.rule) ? '' : fault.message;
      const key = `${fault.rule}\n${record.selector}\n${detail}`;
      cached(faults, key, () => ({ fault, records: [] })).records.push(record);
    }
    for (const frame of longFramesDuring(record, survey.longFrames)) {
      append(stalls, frame, record);
    }
    if (isDue()) yield;
  }
  const heroes = observations.flatMap(duplicateHero).reverse();
  const findings = [...new Map(heroes.map((hero) => [hero.message, hero])).values()];
  for (const { records, fault } of faults.values()) {
    findings.push(repeated(records, fault));
    if (isDue()) yield;
  }
  for (const [frame, records] of stalls) {
    findings.push(stall(frame, records));
    if (isDue()) yield;
  }
  return oldestFirst(findings);
}

export function findingsOf(
  animations: readonly AnimationRecord[],
  observations: readonly ObservationRecord[],
): Finding[] {
  return finish(gatherFindings(animations, observations, surveyLog(animations, observations)));
}
