/** A film that is under way: its camera, its progress, and what becomes of it. */
import type { Signal } from '@preact/signals';
import { fromBase64 } from '../../../core/base/base64';
import type { Crew, Footage, Frame } from '../../../core/motion/film/shoot';
import { timingOf } from '../../../core/motion/story/timing';
import type { Store } from '../../state/store';
import { selectionOf } from '../timeline/selection';
import { replaceFilm, ShownFilm } from './shown-film';

export interface Filming {
  /** `armed`: it waits for an input. `hidden`: it waits for the page's tab to be shown. */
  phase: 'starting' | 'armed' | 'rolling' | 'hidden';
  title: string;
  doneCount: number;
  expectedCount: number;
  cancel(): void;
  /** Ends it at the next frame, and keeps what it has. */
  stop(): void;
}

/** What the maker of a film works with. */
export interface Unit extends Omit<Crew, 'onFrame'> {
  signal: AbortSignal;
  onArmed(): void;
  roll(title: string): void;
  /** True when the user wants no more frames. */
  onProgress(frames: readonly Frame[], expectedCount: number): boolean;
}

export const IS_FIREFOX = location.protocol === 'moz-extension:';

export const filmingOf = (store: Store): Signal<Filming | undefined> =>
  store.remember<Filming | undefined>('film.filming', undefined);

/** Firefox's pictures are drawn from the DOM, where a view transition is over as soon as it starts. */
function browserNotes(store: Store, { startMs, frames }: Footage): string[] {
  const endMs = startMs + (frames.at(-1)?.timeMs ?? 0);
  const hasTransition = store.animations.all.value.some(
    (record) =>
      record.kind === 'view-transition' &&
      record.startMs <= endMs &&
      timingOf(record).endMs > startMs,
  );
  return IS_FIREFOX && hasTransition
    ? [
        'Firefox’s screenshots leave out a view transition, and show only its end state. Film it in Chrome.',
      ]
    : [];
}

/** One at a time. A film that is finished takes the place of the last, and opens in the timeline. */
export async function makeFilm(
  store: Store,
  make: (unit: Unit) => Promise<Footage & { note?: string }>,
): Promise<void> {
  const filming = filmingOf(store);
  if (filming.value) return;
  const cancelled = new AbortController();
  const { signal } = cancelled;
  let isStopped = false;
  let state: Filming = {
    phase: 'starting',
    title: '',
    doneCount: 0,
    expectedCount: 0,
    cancel: () => cancelled.abort(),
    stop() {
      isStopped = true;
    },
  };
  const change = (changes: Partial<Filming>): void => {
    state = { ...state, ...changes };
    filming.value = state;
  };
  change({});

  try {
    const footage = await make({
      call: store.call,
      signal,
      async takePicture() {
        for (;;) {
          signal.throwIfAborted();
          const base64 = await store.call({ type: 'picture' });
          change({ phase: base64 ? 'rolling' : 'hidden' });
          if (base64) return fromBase64(base64);
        }
      },
      onArmed: () => change({ phase: 'armed' }),
      roll: (title) => change({ phase: 'rolling', title }),
      onProgress(frames, expectedCount) {
        change({ doneCount: frames.length, expectedCount });
        return isStopped;
      },
    });
    const notes = [...(footage.note ? [footage.note] : []), ...browserNotes(store, footage)];
    replaceFilm(store, new ShownFilm(state.title, footage, notes));
    selectionOf(store).value = undefined;
    store.open({ view: 'timeline' });
  } catch (error) {
    if (!signal.aborted) store.showError(error);
  } finally {
    filming.value = undefined;
  }
}
