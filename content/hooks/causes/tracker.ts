/**
 * Knows on whose behalf the page's script is running. Promises are not patched: a context is entered
 * where a task begins, and stays while that task's microtasks run, which is when every `await`
 * that it has settled goes on. An event's context lasts as long as its dispatch.
 */

import type { Attribution } from '../../../core/motion/causes/attribution';
import {
  attributionOfMotion,
  type Context,
  type RecentCause,
  suspect,
} from '../../../core/motion/causes/context';
import type { WatcherCalls } from '../../bridge/calls';
import { listen } from '../../bridge/listen';
import { messageKeyOf } from '../../bridge/messages';
import { getOwnPropertyDescriptor, parse } from '../../bridge/natives';
import { safely } from '../../bridge/safely';
import { eachMicrotask, inNextTask } from '../../bridge/task';
import type { Inspection } from '../inspection';

/** How many microtasks in a row a context outlasts. Each use of it counts anew. */
export const TURNS = { frame: 12, task: 100 };

const presentEvent = getOwnPropertyDescriptor(window, 'event')?.get?.bind(window) as
  | (() => Event | undefined)
  | undefined;

export class Tracker {
  readonly inspection: Inspection;
  readonly watchers: WatcherCalls;
  /** For the events at an XHR, a socket or a port. */
  readonly byTarget = new WeakMap<EventTarget, Context>();
  /** For messages whose port is not known, by what they carry. */
  readonly byMessage = new Map<string, Context>();
  /** The watchers have heard an event, whose dispatch may still go on. */
  mayBeInEvent = false;
  #latest: RecentCause | undefined;
  #entered: Context | undefined;
  #turns = 0;
  #turnsLeft = 0;
  #heard: { event: WeakRef<Event>; context: Context } | undefined;
  #isLoading = document.readyState !== 'complete';
  readonly #load: Context = { cause: { kind: 'load' }, asked: new Set() };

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

  enter(context: Context, turns: number): void {
    const isLingering = !!this.#entered;
    this.#entered = context;
    this.#turns = turns;
    this.#turnsLeft = turns;
    if (!isLingering) void eachMicrotask(this.#linger);
  }

  /** For a promise that settles. One that a script has settled stays on that script's context. */
  enterUnlessBusy(context: Context): void {
    const entered = this.#entered;
    const isOfPromise = entered?.cause && /^(request|animation)$/.test(entered.cause.kind);
    if (entered ? isOfPromise : !this.#ofInput()) this.enter(context, TURNS.task);
  }

  readonly #linger = (): boolean => {
    if (--this.#turnsLeft > 0) return true;
    this.#entered = undefined;
    return false;
  };

  /** A hover does not take the blame from a click that came just before. */
  note({ cause, isPassing }: Attribution): void {
    if (!cause || cause.likely) return;
    const atMs = this.inspection.timelineMs();
    const latest = this.#latest;
    if (isPassing && latest && !latest.isPassing && atMs - latest.atMs < 50) return;
    this.#latest = { cause, isPassing, atMs };
  }

  #ofInput(): Context | undefined {
    const json = this.mayBeInEvent ? this.watchers.attributionOfEvent() : undefined;
    this.mayBeInEvent = !!json;
    return json ? { ...(parse(json) as Attribution), asked: new Set() } : undefined;
  }

  #at(target: EventTarget | null | undefined, messageKey?: string): Context | undefined {
    const context = target ? this.byTarget.get(target) : undefined;
    return context ?? (messageKey === undefined ? undefined : this.byMessage.get(messageKey));
  }

  /** The answer is kept, since the handler may post the next message, or send the XHR again. */
  #ofEvent(): Context | undefined {
    if (this.#heard?.event.deref()?.eventPhase) return this.#heard.context;
    const event = presentEvent?.();
    const context = event && safely(() => this.#at(event.target, messageKeyOf(event)));
    this.#heard = context && event && { event: new WeakRef(event), context };
    return context;
  }

  /** Call it before the watchers, or a nested event, hide the present event from both worlds. */
  keepEvent(): void {
    if (!this.#entered) safely(() => this.#ofEvent());
  }

  /** Whatever started it, a script is running, and the events that it sets off are not the user's. */
  noteScript(): void {
    const context = this.now();
    if (context.isGuessed) this.enter(context, TURNS.task);
  }

  /** A call from the watchers hides the present event, so they say what it was. */
  now(eventTarget?: EventTarget, messageKey?: string): Context {
    if (this.#entered) {
      this.#turnsLeft = this.#turns;
      return this.#entered;
    }
    const context = this.#ofInput() ?? this.#ofEvent() ?? this.#at(eventTarget, messageKey);
    if (context) return context;
    if (this.#isLoading) return this.#load;
    const guess = suspect(this.#latest, this.inspection.timelineMs());
    return { ...guess, isGuessed: true, asked: new Set() };
  }

  attributionOfMotion(eventTarget?: EventTarget, messageKey?: string): Attribution {
    const context = this.now(eventTarget, messageKey);
    const attribution = attributionOfMotion(context, this.#latest, this.inspection.timelineMs());
    return { ...attribution, isGuessed: context.isGuessed && !this.#entered };
  }
}

/** The clock's patches outlive an inspection, and carry nothing between two. */
export const tracking: { tracker?: Tracker } = {};
