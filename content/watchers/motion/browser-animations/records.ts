/** One record for each run of a CSS animation, transition, Web Animation or view transition. */

import { cached } from '../../../../core/base/maps';
import type { PageAnimation } from '../../../../core/protocol/records/animation';
import type { Causes } from '../../causes';
import { namesOf } from '../../dom/naming';
import type { Inspection } from '../../inspection';
import { isLive, type Target, type Targets } from '../targets';
import { trackAttributions } from './attributions';
import { clip, describe, timingOf } from './describe';
import { keepEffect } from './effects';
import { endingAt } from './endings';
import { watchPending } from './pending';
import { createRegistrar, type Registrar } from './registrar';
import { isPlaceholder, readTiming } from './timing';
import { boxesOf, namedElements, type TransitionPart, transitionPart } from './view-transitions';

export interface AnimationRecords {
  /** The record of its latest run. */
  targetOf(animation: Animation): Target | undefined;
  /** Starts a record for a new run, or brings the present one up to date. True if it is new. */
  notice(animation: Animation, touched?: boolean, register?: Registrar): boolean;
  /** Reads its keyframes again too, after they or its easing have changed. */
  reread(animation: Animation): void;
  /** Reports the records that still wait for their start times. */
  reportHeld(): void;
  /** While it is scrubbed, what an animation does is not the page's doing, and is not recorded. */
  ignored: WeakSet<Animation>;
  /** The playback rates that the page reads. In this world, `playbackRate` is the slowed one. */
  pageRates: WeakMap<Animation, number>;
}

const STATES: Record<AnimationPlayState, PageAnimation['state']> = {
  running: 'running',
  paused: 'paused',
  finished: 'finished',
  idle: 'cancelled',
};
/** A start that seems to move by less than this is the frame's timestamp lagging the clock. */
const SEEK_MS = 50;

/** A page may set `id` after `animate()` has returned. */
const nameNow = ({ kind, name }: PageAnimation, animation: Animation): { name: string } => ({
  name: kind === 'web-animation' ? clip(animation.id) : name,
});

export function recordAnimations(
  inspection: Inspection,
  targets: Targets,
  causes: Causes,
  isOld: () => boolean,
): AnimationRecords {
  const latest = new WeakMap<Animation, Target>();
  const attributions = trackAttributions(inspection, causes, (animation) => latest.get(animation));
  const unstarted = watchPending(inspection);
  const ignored = new WeakSet<Animation>();
  const pageRates = new WeakMap<Animation, number>();
  /** One that is new to us has not been slowed yet. */
  const rateOf = (animation: Animation): number =>
    cached(pageRates, animation, () => animation.playbackRate);
  /** What the animations that start in one go share. */
  let batch:
    | {
        nowMs: number;
        frameMs: number;
        transitions: Map<string, Target>;
        named?: Map<string, Element[]>;
      }
    | undefined;

  function currentBatch(): NonNullable<typeof batch> {
    if (!batch) {
      batch = {
        nowMs: inspection.hooks.timelineMs(),
        frameMs: inspection.hooks.frameTimelineMs(),
        transitions: new Map(),
      };
      void Promise.resolve().then(() => {
        batch = undefined;
      });
    }
    return batch;
  }

  /** When it began, or would have begun to be where it is now. */
  function startOf(animation: Animation): number {
    const { currentTime, pending } = animation;
    const playbackRate = rateOf(animation);
    const nowMs = currentBatch()[pending ? 'nowMs' : 'frameMs'];
    if (typeof currentTime !== 'number' || !playbackRate) return nowMs;
    const endMs = playbackRate < 0 ? readTiming(animation).endMs : 0;
    return Number.isFinite(endMs) ? nowMs - (currentTime - endMs) / playbackRate : nowMs;
  }

  function joinTransition(target: Target, { name, isGroup }: TransitionPart): Target {
    const shared = currentBatch();
    shared.named ??= namedElements();
    const { record, animations } = target;
    const element = shared.named.get(name)?.at(-1);
    Object.assign(record, { kind: 'view-transition', name }, isGroup && boxesOf(record.keyframes));
    const group = `::view-transition-group(${name})`;
    Object.assign(
      record,
      element ? namesOf(inspection, element) : { selector: group, label: name },
    );
    if (element) Object.assign(target, { element, pseudoElement: undefined });

    const first = shared.transitions.get(name);
    shared.transitions.set(name, first ?? target);
    if (!first) return target;
    const properties = [...new Set([...first.record.properties, ...record.properties])];
    Object.assign(first.record, isGroup && { ...record, id: first.record.id }, { properties });
    first.animations[isGroup ? 'unshift' : 'push'](...animations);
    return first;
  }

  function onEnd(this: Animation, event: Event): void {
    if (inspection.signal.aborted) return;
    if (event.type === 'finish') attributions.hearEnd(event, this);
    notice(this);
  }

  /** The browser gives an animation its start time with the first frame that draws it. */
  function takeStartTime(animation: Animation, target: Target): void {
    const { record } = target;
    const isSameRun = latest.get(animation) === target && !ignored.has(animation);
    if (!isSameRun || record.state !== 'running' || animation.playState !== 'running') return;
    record.startMs = startOf(animation);
  }

  function begin(
    animation: Animation,
    effect: KeyframeEffect,
    element: Element,
    touched: boolean,
    register: Registrar,
  ): void {
    const { pseudoElement } = effect;
    const record: PageAnimation = {
      ...register(element, pseudoElement ?? ''),
      startMs: startOf(animation),
      state: 'running',
      ...describe(animation, effect, rateOf(animation)),
    };
    if (!isOld()) causes.assign(record, element, attributions.ofStart(animation, effect, touched));
    const own = {
      record,
      element,
      pseudoElement: pseudoElement ?? undefined,
      animations: [animation],
    };
    const part = transitionPart(pseudoElement);
    const target = part ? joinTransition(own, part) : own;
    latest.set(animation, target);
    keepEffect(animation, effect);
    if (target === own) targets.add(target);
    for (const type of ['finish', 'cancel']) animation.addEventListener(type, onEnd);
    if (target !== own || animation.playState !== 'running') update(target);
    if (target === own && animation.pending && !record.scrollDriven)
      unstarted.add(animation, record, () => takeStartTime(animation, target));
    else inspection.report('animations', target.record);
  }

  function update({ record, animations }: Target): void {
    const [animation] = animations as [Animation];
    const { playState } = animation;
    // At the end of its scroll range it is finished only until the next scroll.
    const state = record.scrollDriven && playState === 'finished' ? 'running' : STATES[playState];
    const changes: Partial<PageAnimation> = { state, ...nameNow(record, animation) };
    if (state !== 'cancelled') Object.assign(changes, timingOf(animation, rateOf(animation)));
    if (state !== record.state)
      changes.endMs = state === 'running' ? undefined : inspection.hooks.frameTimelineMs();
    if (state === 'cancelled' && !record.scrollDriven)
      Object.assign(changes, endingAt(record, changes.endMs as number));
    if (state === 'running' && !record.scrollDriven) {
      const startMs = startOf(animation);
      if (Math.abs(startMs - record.startMs) > SEEK_MS) changes.startMs = startMs;
    }
    if (
      Object.entries(changes).every(([key, value]) => record[key as keyof PageAnimation] === value)
    )
      return;
    Object.assign(record, changes);
    if (record.endMs !== undefined) record.endMs = Math.max(record.endMs, record.startMs);
    inspection.report('animations', record);
  }

  /** A page that awaits `finished` starts the next run before the `finish` event of the last. */
  function hasRunAgain({ record, animations: [animation] }: Target): boolean {
    const { state, startMs, delayMs, durationMs, iterations, playbackRate = 1 } = record;
    if (state !== 'running' || iterations === 'infinite' || record.scrollDriven || !animation)
      return false;
    const lengthMs = (delayMs + durationMs * iterations) / Math.abs(playbackRate);
    return startOf(animation) - startMs > Math.max(lengthMs - SEEK_MS, lengthMs / 2);
  }

  function notice(animation: Animation, touched = false, register?: Registrar): boolean {
    const target = latest.get(animation);
    if (ignored.has(animation)) return false;
    if (touched && target && animation.playState === 'running' && hasRunAgain(target)) {
      inspection.report(
        'animations',
        Object.assign(
          target.record,
          { state: 'finished', endMs: currentBatch().frameMs },
          nameNow(target.record, animation),
        ),
      );
    }
    if (target && isLive(target.record)) {
      update(target);
      return false;
    }
    const { effect, playState } = animation;
    const over = playState === 'idle' || (playState === 'finished' && target);
    if (over || !(effect instanceof KeyframeEffect) || !effect.target) return false;
    // Libraries test for a feature by animating an element that is in no document for no time.
    if (playState === 'finished' && !effect.target.isConnected) return false;
    // A view transition's fades may outlast its group, whose end has closed the record.
    if (target && target.animations[0] !== animation) return false;
    // Its element's removal has closed the record, though it plays on.
    if (target && !effect.target.isConnected && target.record.unseen) return false;
    if (!target && isPlaceholder(animation, effect)) {
      attributions.passOn(animation, touched);
      return false;
    }
    begin(animation, effect, effect.target, touched, register ?? createRegistrar(inspection, 1));
    return true;
  }

  return {
    notice,
    ignored,
    pageRates,
    reportHeld: unstarted.reportHeld,
    targetOf: (animation) => latest.get(animation),
    reread(animation) {
      const target = latest.get(animation);
      if (target?.animations[0] !== animation) return;
      const { kind, name, ...fields } = describe(
        animation,
        animation.effect as KeyframeEffect,
        rateOf(animation),
      );
      inspection.report('animations', Object.assign(target.record, fields));
    },
  };
}
