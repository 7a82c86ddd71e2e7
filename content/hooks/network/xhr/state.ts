/** What we know of each XHR. Our listeners are shared and our state is weak, so none is kept alive. */
import { listen } from '../../../bridge/listen';
import { safely } from '../../../bridge/safely';
import { CANCELLED, type Recorder } from '../recorder';
import { OPENED, own } from './head';
import { TIMED_OUT, type XhrLog } from './log';
import type { Opened } from './request';
import type { RuledXhr } from './ruled';

export interface State {
  opened?: Opened;
  /** From `send` until the next `open`. */
  log?: XhrLog;
  /** The last one. The events that follow its end still pass through it. */
  ruled?: RuledXhr;
  /** The recorder whose failure has just been told, but not yet its cause. */
  failed?: Recorder;
  overriddenType?: string;
  isUploadSeen?: boolean;
  /** Takes the next events in the page's stead, while it says so. */
  divert?(event: Event): boolean;
}

export const EVENTS = 'readystatechange loadstart progress load error abort timeout loadend';
const CAUSES: Record<string, string> = { abort: CANCELLED, timeout: TIMED_OUT };
export const states = new WeakMap<object, State>();

function hear(event: Event): void {
  const xhr = event.target as XMLHttpRequest;
  const state = states.get(xhr);
  if (!event.isTrusted || !state) return;
  if (state.divert?.(event)) {
    event.stopImmediatePropagation();
    return;
  }
  const { log, ruled } = state;
  if (Object.hasOwn(CAUSES, event.type)) state.failed?.update({ error: CAUSES[event.type] });
  if (event.type === 'loadend') state.failed = undefined;
  if (log && !log.isDone && own(xhr, 'readyState') > OPENED) {
    safely(() => log.update(xhr));
    if (log.isDone && !own(xhr, 'status')) state.failed = log.recorder;
  }
  ruled?.hear(event);
}

/** Listening first lets us read a response before a handler changes it, and hold events back. */
export function stateOf(xhr: XMLHttpRequest): State {
  const known = states.get(xhr);
  if (known) return known;
  const state: State = {};
  states.set(xhr, state);
  listen(xhr, EVENTS, hear);
  return state;
}
