/** The panel's one film, and what the user has chosen in it. */
import { computed, type Signal, signal } from '@preact/signals';
import { cached } from '../../../core/base/maps';
import { clamp } from '../../../core/base/numbers';
import { type Area, areaOf, unionOf } from '../../../core/motion/film/area';
import type { Job, Order } from '../../../core/motion/film/jobs';
import type { Footage, Frame } from '../../../core/motion/film/shoot';
import type { Span } from '../../../core/motion/story/timing';
import type { Store } from '../../state/store';

export interface Region {
  id: string;
  label: string;
  area: Area;
}

const VIEWPORT_ID = 'viewport';
const DRAWN_ID = 'drawn';

type Task<J = Job> = J extends Job ? Omit<J, 'area' | 'fps'> : never;

export class ShownFilm {
  readonly index = signal(0);
  readonly isOnion = signal(false);
  /** The viewer has the pane beside the chart, unless a row is selected. */
  readonly isOpen = signal(true);
  readonly regionId = signal(VIEWPORT_ID);
  /** The timeline has not yet moved to it. */
  isNew = true;
  readonly viewport: Region;
  readonly #drawn = signal<Region>();
  readonly #urls = new Map<Uint8Array, string>();

  /** The viewport, the elements that moved, and a box that was drawn. */
  readonly regions = computed((): Region[] => {
    const { subjects, scale, size } = this.footage;
    // Elements of one name could not be told apart in a list, so they are one region.
    const areas = new Map<string, Area>();
    for (const { label, box } of subjects) {
      const area = areaOf(box, scale, size);
      if (area) areas.set(label, unionOf(area, areas.get(label) ?? area));
    }
    const elements = [...areas].map(([label, area]) => ({ id: `element ${label}`, label, area }));
    return [this.viewport, ...elements, ...(this.#drawn.value ? [this.#drawn.value] : [])];
  });

  readonly region = computed(
    () => this.regions.value.find(({ id }) => id === this.regionId.value) ?? this.viewport,
  );

  /** `notes` say what it lacks. */
  constructor(
    readonly title: string,
    readonly footage: Footage,
    readonly notes: string[],
  ) {
    this.viewport = { id: VIEWPORT_ID, label: 'Viewport', area: { x: 0, y: 0, ...footage.size } };
  }

  get frameMs(): number {
    return 1000 / this.footage.fps;
  }

  /** On the timeline. The last frame is as long as the others. */
  get span(): Span {
    const { startMs, frames } = this.footage;
    return { startMs, endMs: startMs + frames.length * this.frameMs };
  }

  frameAt(index: number): Frame {
    return this.footage.frames[index] as Frame;
  }

  show(index: number): void {
    this.index.value = clamp(Math.floor(index), 0, this.footage.frames.length - 1);
  }

  drawBox(area: Area): void {
    this.#drawn.value = { id: DRAWN_ID, label: 'Drawn box', area };
    this.regionId.value = DRAWN_ID;
  }

  /** It holds until the film is closed. */
  urlOf(png: Uint8Array): string {
    return cached(this.#urls, png, () =>
      URL.createObjectURL(new Blob([png as Uint8Array<ArrayBuffer>], { type: 'image/png' })),
    );
  }

  order(task: Task, area: Area): Order {
    const { frames, fps } = this.footage;
    return { job: { ...task, area, fps }, pictures: frames.map(({ png }) => png) };
  }

  close(): void {
    for (const url of this.#urls.values()) URL.revokeObjectURL(url);
  }
}

export const filmOf = (store: Store): Signal<ShownFilm | undefined> =>
  store.remember<ShownFilm | undefined>('film.shown', undefined);

export function replaceFilm(store: Store, film: ShownFilm | undefined): void {
  const shown = filmOf(store);
  shown.value?.close();
  shown.value = film;
}

const LEAP = 10;

/** The arrows move by a frame, or by ten with Shift. True if the key was one of the film's. */
export function moveByKey(film: ShownFilm, event: KeyboardEvent): boolean {
  const frames = event.shiftKey ? LEAP : 1;
  const by = { ArrowLeft: -frames, ArrowRight: frames, Home: -Infinity, End: Infinity }[event.key];
  if (by === undefined) return false;
  event.preventDefault();
  film.show(film.index.value + by);
  return true;
}

export const frameText = (film: ShownFilm): string => {
  const index = film.index.value;
  const timeMs = Math.round(film.frameAt(index).timeMs);
  return `${timeMs} ms · frame ${index + 1} of ${film.footage.frames.length}`;
};
