/** Scrubbing and replaying: the commands that move recorded animations on the live page. */
import { signal } from '@preact/signals';
import { type Obstacle, obstacleInRecord, reasonsOf } from '../../../core/protocol/obstacles';
import type { AnimationRecord } from '../../../core/protocol/records/animation';
import type { Store } from '../../state/store';

/** No event tells that an element has been hidden, or that an effect has been dropped. */
const LOOK_EVERY_MS = 700;
/** Asked about at each look. The page refuses any of the rest by itself. */
const MAX_LOOKED_AT = 300;

export class Playhead {
  /** Where a scrub keeps the page's animations, until it lets go. */
  readonly scrubbedToMs = signal<number>();
  readonly #obstacles = signal<Record<string, Obstacle>>({});
  #scrubbedIds: string[] = [];
  #sending = false;
  /** The scrub paused the page, so letting go resumes it. */
  #pausedPage = false;

  constructor(private readonly store: Store) {}

  obstacleOf(record: AnimationRecord): Obstacle | undefined {
    return obstacleInRecord(record) ?? this.#obstacles.value[record.id];
  }

  movable(records: readonly AnimationRecord[]): AnimationRecord[] {
    return records.filter((record) => !this.obstacleOf(record));
  }

  /** Empty if all of them can be moved. */
  whyFixed(records: readonly AnimationRecord[]): string {
    return reasonsOf(records.flatMap((record) => this.obstacleOf(record) ?? []));
  }

  /** Keeps asking the page which of these it can still move. Returns its stop. */
  watch(records: readonly AnimationRecord[]): () => void {
    const ids = records
      .filter((record) => !obstacleInRecord(record))
      .slice(0, MAX_LOOKED_AT)
      .map(({ id }) => id);
    let timer: ReturnType<typeof setTimeout> | undefined;
    let stopped = ids.length === 0;
    const look = async (): Promise<void> => {
      const found = await this.store.call({ type: 'obstacles', ids }).catch(() => undefined);
      if (stopped || !found) return;
      if (JSON.stringify(found) !== JSON.stringify(this.#obstacles.peek())) {
        this.#obstacles.value = found;
      }
      timer = setTimeout(look, LOOK_EVERY_MS);
    };
    if (!stopped) void look();
    return () => {
      stopped = true;
      clearTimeout(timer);
    };
  }

  /** One command is under way at a time, so a busy page gets the latest place and no backlog. */
  async scrub(records: readonly AnimationRecord[], atMs: number): Promise<void> {
    this.#scrubbedIds = this.movable(records).map(({ id }) => id);
    this.scrubbedToMs.value = atMs;
    if (this.#sending) return;
    this.#sending = true;
    // A timer of the page's would unmount what is being looked at.
    if (!this.store.state.peek()?.setting.paused) {
      this.#pausedPage = true;
      await this.store.send({ type: 'setClock', controls: { paused: true } });
    }
    let sentMs: number | undefined;
    while (this.scrubbedToMs.value !== undefined && this.scrubbedToMs.value !== sentMs) {
      sentMs = this.scrubbedToMs.value;
      const command = { type: 'scrub', ids: this.#scrubbedIds, timelineMs: sentMs } as const;
      if (!(await this.store.send({ type: 'page', command }))) void this.release();
    }
    this.#sending = false;
  }

  /** Lets go when the user resumes the page. Returns its stop. */
  followPause(): () => void {
    let wasPaused = false;
    return this.store.state.subscribe((state) => {
      const isPaused = !!state?.setting.paused;
      if (wasPaused && !isPaused && !this.#sending) void this.release();
      wasPaused = isPaused;
    });
  }

  async release(): Promise<void> {
    if (this.scrubbedToMs.peek() === undefined) return;
    this.scrubbedToMs.value = undefined;
    const command = { type: 'endScrub', ids: this.#scrubbedIds, restore: true } as const;
    // If their page is gone, there is nothing to let go.
    await this.store.call({ type: 'page', command }).catch(() => {});
    await this.#resume();
  }

  async #resume(): Promise<void> {
    // A scrub that has begun meanwhile takes the pause over.
    if (!this.#pausedPage || this.scrubbedToMs.peek() !== undefined) return;
    this.#pausedPage = false;
    await this.store.call({ type: 'setClock', controls: { paused: false } }).catch(() => {});
  }

  async replay(records: readonly AnimationRecord[]): Promise<void> {
    const ids = this.movable(records).map(({ id }) => id);
    if (ids.length === 0) return;
    // The page lets go of a scrub itself, so what was held has no moment in which to end.
    this.scrubbedToMs.value = undefined;
    await this.store.send({ type: 'page', command: { type: 'replay', ids } });
    await this.#resume();
  }
}
