/**
 * An XHR's events that the page must not hear yet: on a slowed network, or while a rule decides on
 * the response. The transfer stays the browser's, and each event is told again when it is due.
 */

import { ignore } from '../platform';
import type { Recorder } from '../recorder';
import { catchUp, isAhead } from '../waiting';
import type { Front, Shown } from './front';
import { DONE, type Head, headOf, LOADING, OPENED, own } from './head';

interface Kept {
  /** A copy, since the browser's own has been stopped. */
  event: Event;
  readyState: number;
  /** Bytes so far. The text has no more characters than that. */
  loaded: number;
  due: Promise<unknown>;
}

export interface Backlog {
  /** Takes each of the browser's events before the page does. */
  take(event: Event): void;
  /** Keeps them all, until `open`. */
  shut(): void;
  open(): void;
}

const copyOf = (event: Event): Event =>
  event instanceof ProgressEvent ? new ProgressEvent(event.type, event) : new Event(event.type);

export function createBacklog(
  xhr: XMLHttpRequest,
  front: Front,
  recorder: Recorder,
  signal: AbortSignal,
): Backlog {
  const kept: Kept[] = [];
  let heard = { readyState: OPENED, loaded: 0 };
  let head: Head | undefined;
  let isShut = false;
  let isTelling = false;

  function shownAt({ readyState, loaded }: typeof heard): Shown | undefined {
    // After an abort the browser's object has gone on to be unsent.
    if (readyState === DONE) return own(xhr, 'readyState') === DONE ? undefined : { readyState };
    return {
      readyState,
      head: readyState > OPENED ? (front.editedHead ?? head) : undefined,
      text: () => (readyState === LOADING ? own(xhr, 'responseText').slice(0, loaded) : ''),
    };
  }

  async function tell(): Promise<void> {
    if (isTelling) return;
    isTelling = true;
    for (let next = kept[0]; next && !isShut; next = kept[0]) {
      await next.due;
      if (signal.aborted) return;
      kept.shift();
      heard = next;
      const { inspection, record } = recorder;
      if (next.readyState === DONE)
        recorder.update({ endMs: record.endMs && inspection.timelineMs() });
      else if (next.readyState < LOADING)
        recorder.update({ responseMs: record.responseMs && inspection.timelineMs() });
      front.shown = shownAt(next);
      xhr.dispatchEvent(next.event);
    }
    isTelling = false;
    const hasCaughtUp = heard.readyState === DONE || heard.readyState === own(xhr, 'readyState');
    if (kept.length === 0 && hasCaughtUp) front.shown = undefined;
  }

  return {
    take(event) {
      const readyState = own(xhr, 'readyState');
      const loaded = Math.max((event as ProgressEvent).loaded ?? 0, (kept.at(-1) ?? heard).loaded);
      head ??= headOf(xhr);
      // The events of the end come together, and nothing holds back those after the first.
      const isDue =
        kept.length === 0 && (heard.readyState === DONE || !(isShut || isAhead(recorder)));
      if (isDue) {
        heard = { readyState, loaded };
        front.shown = undefined;
        return;
      }
      event.stopImmediatePropagation();
      front.shown ??= shownAt(heard);
      // A change of state comes just before the progress that says how much has come.
      const last = kept.at(-1);
      if (last?.event.type === 'readystatechange') last.loaded = loaded;
      kept.push({
        event: copyOf(event),
        readyState,
        loaded,
        due: catchUp(recorder, signal).catch(ignore),
      });
      void tell();
    },
    shut() {
      isShut = true;
    },
    open() {
      isShut = false;
      void tell();
    },
  };
}
