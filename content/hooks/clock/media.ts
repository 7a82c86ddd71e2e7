/** Video and audio follow the clock by their playback rate, in or out of the document. */

import { clamp } from '../../../core/base/numbers';
import type { PageClock } from '../../../core/motion/clock/page-clock';
import { listen } from '../../bridge/listen';
import { NativePromise, nativeGetter, nativeSetter } from '../../bridge/natives';
import { setRealTimeout } from '../../bridge/real-timers';
import { safely } from '../../bridge/safely';
import { createWeakList } from '../../bridge/weak-list';
import { patchConstructor, patchGetter, patchMethod, patchSetter } from '../patch';
import type { Follower } from './follower';

export interface Media extends Follower {
  follow(element: HTMLMediaElement): void;
}

interface Played {
  pageRate: number;
  /** What we last left the real rate at. Any other value came from a new load. */
  realRate: number;
  /** `ratechange` events still to come that the page did not cause. */
  ownEvents: number;
}

/** Chrome throws outside these, and Firefox clamps to them. Both take 0. */
const MIN_RATE = 1 / 16;
const MAX_RATE = 16;
const SEEK_WAIT_MS = 1000;

export function installMedia(signal: AbortSignal, clock: PageClock): Media {
  const { prototype } = HTMLMediaElement;
  const realRate = nativeGetter(prototype, 'playbackRate');
  const setRealRate = nativeSetter(prototype, 'playbackRate');
  const known = createWeakList<HTMLMediaElement>();
  const states = new WeakMap<EventTarget, Played>();
  /** What a step owes each playing element. Seeking is slow, so it is done once, at the end. */
  const owedSeconds = new Map<HTMLMediaElement, number>();

  function hideOwnEvent(event: Event): void {
    const state = states.get(event.target as EventTarget);
    if (!state?.ownEvents) return;
    state.ownEvents--;
    event.stopImmediatePropagation();
  }

  function scaledRate(pageRate: number): number {
    const rate = pageRate * clock.rate;
    return clock.rate === 1 || rate <= 0 ? rate : clamp(rate, MIN_RATE, MAX_RATE);
  }

  function follow(element: HTMLMediaElement): Played {
    const rate = realRate(element);
    const state = states.get(element) ?? { pageRate: rate, realRate: rate, ownEvents: 0 };
    if (known.add(element)) {
      states.set(element, state);
      listen(element, 'ratechange', hideOwnEvent);
      // Loading a source sets the rate back to the default, and drops the events that were queued.
      listen(element, 'emptied loadstart play', () => follow(element));
    }
    if (rate !== state.realRate) {
      // The load queued an event for its reset, which is ours to hide if the page's rate stays.
      state.ownEvents = rate === state.pageRate ? 1 : 0;
      state.pageRate = rate;
    }
    const wanted = scaledRate(state.pageRate);
    if (wanted !== rate) {
      setRealRate(element, wanted);
      if (realRate(element) !== rate) state.ownEvents++;
    }
    state.realRate = realRate(element);
    return state;
  }

  const adopt = <T>(element: HTMLMediaElement, result: T): T => {
    safely(() => follow(element));
    return result;
  };

  listen(window, 'ratechange', hideOwnEvent, signal);
  patchGetter(signal, prototype, 'playbackRate', (_rate, element) => follow(element).pageRate);
  patchSetter(signal, prototype, 'playbackRate', (set, element, rate) => {
    const state = follow(element);
    if (+rate === state.pageRate) return;
    set(rate);
    state.pageRate = state.realRate = realRate(element);
    follow(element);
  });
  for (const name of ['play', 'load'] as const) {
    patchMethod(signal, prototype, name, (proceed, element) => adopt(element, proceed()));
  }
  // These three are how an element that is outside the document can come to play without `play()`.
  patchSetter(signal, prototype, 'autoplay', (set, element, value) => adopt(element, set(value)));
  patchSetter(signal, prototype, 'src', (set, element, value) => adopt(element, set(value)));
  patchConstructor(signal, window, 'Audio', (construct) => {
    const element = construct() as HTMLMediaElement;
    return adopt(element, element);
  });

  const seek = ([element, seconds]: [HTMLMediaElement, number]): Promise<unknown> =>
    new NativePromise<void>((resolve) => {
      const target = element.currentTime + seconds;
      element.currentTime = element.loop ? target % element.duration : target;
      element.addEventListener('seeked', () => resolve(), { once: true });
      setRealTimeout(resolve, SEEK_WAIT_MS);
    }).catch(() => {
      // It has no length yet.
    });

  return {
    follow,
    update: () => known.items().forEach(follow),
    advance(deltaMs) {
      for (const element of known.items()) {
        if (element.paused || element.readyState === 0) continue;
        const seconds = (deltaMs / 1000) * follow(element).pageRate;
        owedSeconds.set(element, (owedSeconds.get(element) ?? 0) + seconds);
      }
    },
    settle() {
      const seeks = [...owedSeconds].map(seek);
      owedSeconds.clear();
      return NativePromise.all(seeks);
    },
  };
}
