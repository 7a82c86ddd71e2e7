/**
 * Knows on whose behalf the page's script is running. Promises are not patched: a trail is entered
 * where a task begins, and stays while that task's microtasks run, which is when every `await`
 * that it has settled goes on. An event's trail lasts as long as its dispatch.
 */

import type { Lead } from '../../../core/motion/causes/lead';
import {
  type Happening,
  leadOfMotion,
  suspect,
  type Trail,
} from '../../../core/motion/causes/trail';
import type { WatcherCalls } from '../../bridge/calls';
import { listen } from '../../bridge/listen';
import { messageKeyOf } from '../../bridge/messages';
import { getOwnPropertyDescriptor, parse } from '../../bridge/natives';
import { safely } from '../../bridge/safely';
import { eachMicrotask, inNextTask } from '../../bridge/task';
import type { Inspection } from '../inspection';

/** How many microtasks in a row a trail outlasts. Each use of it counts anew. */
export const TURNS = { frame: 12, task: 100 };

const presentEvent = getOwnPropertyDescriptor(window, 'event')?.get?.bind(window) as
  | (() => Event | undefined)
  | undefined;

export class Tracker {
  readonly inspection: Inspection;
  readonly watchers: WatcherCalls;
  /** For the events at an XHR, a socket or a port. */
  readonly byTarget = new WeakMap<EventTarget, Trail>();
  /** For messages whose port is not known, by what they carry. */
  readonly byMessage = new Map<string, Trail>();
  /** The watchers have heard an event, whose dispatch may still go on. */
  mayBeInEvent = false;
  #latest: Happening | undefined;
  #entered: Trail | undefined;
  #turns = 0;
  #turnsLeft = 0;
  #heard: { event: WeakRef<Event>; trail: Trail } | undefined;
  #isLoading = document.readyState !== 'complete';
  readonly #load: Trail = { cause: { kind: 'load' }, asked: new Set() };

  constructor(inspection: Inspection, watchers: WatcherCalls) {
    this.inspection = inspection;
    this.watchers = watchers;
    const endLoad = (): void => {
      if (this.#isLoading) this.note(this.#load);
      this.#isLoading = false;
    };
    // The handlers of `load` run in the task that sets this state.
    listen(
      document,
      'readystatechange',
      () => document.readyState === 'complete' && inNextTask(endLoad),
      inspection.signal,
    );
  }

  enter(trail: Trail, turns: number): void {
    const isLingering = !!this.#entered;
    this.#entered = trail;
    this.#turns = turns;
    this.#turnsLeft = turns;
    if (!isLingering) void eachMicrotask(this.#linger);
  }

  /** For a promise that settles. One that a script has settled stays on that script's trail. */
  enterUnlessBusy(trail: Trail): void {
    const entered = this.#entered;
    const isOfPromise = entered?.cause && /^(request|animation)$/.test(entered.cause.kind);
    if (entered ? isOfPromise : !this.#ofInput()) this.enter(trail, TURNS.task);
  }

  readonly #linger = (): boolean => {
    if (--this.#turnsLeft > 0) return true;
    this.#entered = undefined;
    return false;
  };

  /** A hover does not take the blame from a click that came just before. */
  note({ cause, isPassing }: Lead): void {
    if (!cause || cause.likely) return;
    const atMs = this.inspection.timelineMs();
    const latest = this.#latest;
    if (isPassing && latest && !latest.isPassing && atMs - latest.atMs < 50) return;
    this.#latest = { cause, isPassing, atMs };
  }

  #ofInput(): Trail | undefined {
    const json = this.mayBeInEvent ? this.watchers.leadOfEvent() : undefined;
    this.mayBeInEvent = !!json;
    return json ? { ...(parse(json) as Lead), asked: new Set() } : undefined;
  }

  #at(target: EventTarget | null | undefined, messageKey?: string): Trail | undefined {
    const trail = target ? this.byTarget.get(target) : undefined;
    return trail ?? (messageKey === undefined ? undefined : this.byMessage.get(messageKey));
  }

  /** The answer is kept, since the handler may post the next message, or send the XHR again. */
  #ofEvent(): Trail | undefined {
    if (this.#heard?.event.deref()?.eventPhase) return this.#heard.trail;
    const event = presentEvent?.();
    const trail = event && safely(() => this.#at(event.target, messageKeyOf(event)));
    this.#heard = trail && event && { event: new WeakRef(event), trail };
    return trail;
  }

  /** Call it before the watchers, or a nested event, hide the present event from both worlds. */
  keepEvent(): void {
    if (!this.#entered) safely(() => this.#ofEvent());
  }

  /** Whatever started it, a script is running, and the events that it sets off are not the user's. */
  noteScript(): void {
    const trail = this.now();
    if (trail.isUntraced) this.enter(trail, TURNS.task);
  }

  /** A call from the watchers hides the present event, so they say what it was. */
  now(eventTarget?: EventTarget, messageKey?: string): Trail {
    if (this.#entered) {
      this.#turnsLeft = this.#turns;
      return this.#entered;
    }
    const trail = this.#ofInput() ?? this.#ofEvent() ?? this.#at(eventTarget, messageKey);
    if (trail) return trail;
    if (this.#isLoading) return this.#load;
    const guess = suspect(this.#latest, this.inspection.timelineMs());
    return { ...guess, isUntraced: true, asked: new Set() };
  }

  leadOfMotion(eventTarget?: EventTarget, messageKey?: string): Lead {
    const trail = this.now(eventTarget, messageKey);
    const lead = leadOfMotion(trail, this.#latest, this.inspection.timelineMs());
    return { ...lead, isUntraced: trail.isUntraced && !this.#entered };
  }
}

/** The clock's patches outlive an inspection, and carry nothing between two. */
export const tracking: { tracker?: Tracker } = {};
