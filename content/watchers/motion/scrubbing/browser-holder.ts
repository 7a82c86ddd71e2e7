/**
 * Scrubs CSS and Web Animations. One that is over keeps its time, and a stand-in plays its effect.
 * One that has yet to end, or that CSS keeps filling, is itself moved, with its events silenced.
 */

import type { Inspection } from '../../inspection';
import { isOfCss } from '../browser-animations/css-kinds';
import { effectOf } from '../browser-animations/effects';
import type { AnimationRecords } from '../browser-animations/records';
import { readTiming } from '../browser-animations/timing';
import { createStandIn } from '../stand-ins';
import { eventsPassed, type Holder } from './holder';
import { silence } from './silence';

const CSS_EVENTS =
  'animationstart animationiteration animationend transitionrun transitionstart transitionend';
/** Enough for a browser that rounds times to count it as still playing. */
const SHORT_OF_END_MS = 0.1;

interface Held {
  timeMs: number;
  /** The page has heard its end already. */
  isOver: boolean;
  silencing: AbortController;
}

type CssEvent = Event & Partial<AnimationEvent & TransitionEvent & { animation: Animation }>;

function isAbout(animation: Animation, event: CssEvent): boolean {
  if (event.animation) return event.animation === animation;
  const { target, pseudoElement } = effectOf(animation) as KeyframeEffect;
  const { animationName, transitionProperty } = animation as CSSAnimation & CSSTransition;
  return (
    event.target === target &&
    event.pseudoElement === (pseudoElement ?? '') &&
    (event.animationName ?? event.propertyName) === (animationName ?? transitionProperty)
  );
}

/** Where it is `elapsedMs` after its start, whichever way it plays. */
export function timeAfter(animation: Animation, rate: number, elapsedMs: number): number {
  const { endMs } = readTiming(animation);
  return Math.min((rate < 0 && endMs < Infinity ? endMs : 0) + elapsedMs * rate, endMs);
}

function shortOfEnd(animation: Animation, rate: number, timeMs: number): number {
  const { endMs, delay = 0, endDelay = 0 } = readTiming(animation);
  return rate < 0
    ? Math.max(timeMs, Math.max(delay, 0) + SHORT_OF_END_MS)
    : Math.min(timeMs, endMs - Math.max(endDelay, 0) - SHORT_OF_END_MS);
}

function showsNothing(animation: Animation, rate: number): boolean {
  const { effect, playState, replaceState } = animation;
  if (!effect) return true;
  if (playState !== 'finished') return playState === 'idle';
  const { fill } = readTiming(animation);
  const fills = fill === 'both' || fill === (rate < 0 ? 'backwards' : 'forwards');
  return !fills || replaceState === 'removed';
}

export function createBrowserHolder(inspection: Inspection, records: AnimationRecords): Holder {
  const { hooks } = inspection;
  const standIns = new Map<Animation, Animation>();
  const held = new Map<Animation, Held>();
  const fills = new Map<AnimationEffect, FillMode | undefined>();

  function standInFor(animation: Animation): Animation {
    const source = effectOf(animation) as KeyframeEffect;
    const { target, pseudoElement, composite } = source;
    // A copy made from the effect itself sends its CSS events in Chromium, and fails in Firefox.
    const effect = new KeyframeEffect(target, source.getKeyframes(), {
      ...source.getTiming(),
      pseudoElement,
      composite,
    });
    // The style that a transition led to may have changed again since.
    if (animation instanceof CSSTransition) effect.updateTiming({ fill: 'both' });
    return createStandIn(inspection, effect);
  }

  function hold(animation: Animation, element: Element): void {
    const silencing = new AbortController();
    const { signal } = silencing;
    const isOver = animation.playState === 'finished';
    held.set(animation, { timeMs: Number(animation.currentTime), isOver, silencing });
    records.ignored.add(animation);
    silence(element, CSS_EVENTS, (event) => isAbout(animation, event), signal);
    if (isOver) {
      const stop = (event: Event): void => event.stopImmediatePropagation();
      animation.addEventListener('finish', stop, { capture: true, signal });
    }
    hooks.hold(animation, true);
  }

  function take(animation: Animation, element: Element, rate: number): void {
    const isUnseen = showsNothing(animation, rate);
    // A fill that a script has set would hide later changes of `animation-fill-mode` for good.
    if (!isUnseen && (isOfCss(animation) || animation.playState !== 'finished')) {
      hold(animation, element);
      return;
    }
    standIns.set(animation, standInFor(animation));
    if (isUnseen) return;
    // Its last values would stand in for the keyframes that it leaves to the element's style.
    const effect = animation.effect as AnimationEffect;
    fills.set(effect, effect.getTiming().fill);
    effect.updateTiming({ fill: 'none' });
  }

  function show(animation: Animation, element: Element, elapsedMs: number): void {
    const rate = records.pageRates.get(animation) ?? 1;
    if (!held.has(animation) && !standIns.has(animation)) {
      take(animation, element, rate);
    }
    const timeMs = timeAfter(animation, rate, elapsedMs);
    const standIn = standIns.get(animation);
    if (standIn) standIn.currentTime = timeMs;
    // The page has cancelled it meanwhile.
    else if (animation.playState === 'idle') return;
    else if (held.get(animation)?.isOver) hooks.seek(animation, timeMs);
    else hooks.seek(animation, shortOfEnd(animation, rate, timeMs));
  }

  return {
    show(targets, timelineMs) {
      for (const { record, element, animations } of targets) {
        for (const animation of animations) show(animation, element, timelineMs - record.startMs);
      }
    },
    async release(goesOn) {
      for (const standIn of standIns.values()) standIn.cancel();
      standIns.clear();
      for (const [effect, fill] of fills) effect.updateTiming({ fill });
      fills.clear();
      const all = [...held];
      held.clear();
      for (const [animation, { timeMs, isOver }] of all) {
        if (animation.playState === 'idle' || (goesOn && !isOver)) continue;
        if (inspection.signal.aborted) animation.currentTime = timeMs;
        else hooks.seek(animation, timeMs);
        if (isOver) hooks.hold(animation, false);
      }
      // What has yet to end stays still meanwhile, or its true end would be silenced too.
      if (all.length > 0) await eventsPassed();
      for (const [animation, { silencing }] of all) {
        silencing.abort();
        if (inspection.signal.aborted) continue;
        hooks.hold(animation, false);
        records.ignored.delete(animation);
        records.notice(animation);
      }
    },
  };
}
