/** Scrubbing and replaying: the commands that move recorded animations on the live page. */
import { signal } from '@preact/signals';
import type { AnimationRecord } from '../../core/records/animation';
import type { Store } from '../store';

/** Why these animations cannot be scrubbed or replayed, if that holds for any of them. */
export function whyFixed(records: readonly AnimationRecord[]): string | undefined {
  if (records.some(({ imported }) => imported))
    return 'This came from a file, so no page plays it.';
  if (records.some(({ kind }) => kind === 'script')) {
    return 'Script-driven motion only goes forwards: pause the page and step through it.';
  }
  if (records.some(({ kind }) => kind === 'smil')) {
    return 'SMIL follows its whole drawing’s clock: pause the page and step through it.';
  }
  return records.some(({ scrollDriven }) => scrollDriven)
    ? 'A scroll-driven animation follows the scroll position, not time.'
    : undefined;
}

export const movable = (records: readonly AnimationRecord[]): AnimationRecord[] =>
  records.filter((record) => !whyFixed([record]));

export class Playhead {
  /** Where a scrub keeps the page's animations, until it lets go. */
  readonly scrubbedToMs = signal<number>();
  #scrubbedIds: string[] = [];
  #sending = false;
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  /** One command is under way at a time, so a busy page gets the latest place and no backlog. */
  async scrub(records: readonly AnimationRecord[], atMs: number): Promise<void> {
    this.#scrubbedIds = movable(records).map(({ id }) => id);
    this.scrubbedToMs.value = atMs;
    if (this.#sending) return;
    this.#sending = true;
    let sentMs: number | undefined;
    while (this.scrubbedToMs.value !== undefined && this.scrubbedToMs.value !== sentMs) {
      sentMs = this.scrubbedToMs.value;
      const command = { type: 'scrub', ids: this.#scrubbedIds, timelineMs: sentMs } as const;
      if (!(await this.#store.send({ type: 'page', command }))) this.release();
    }
    this.#sending = false;
  }

  async release(): Promise<void> {
    if (this.scrubbedToMs.peek() === undefined) return;
    this.scrubbedToMs.value = undefined;
    const command = { type: 'endScrub', ids: this.#scrubbedIds } as const;
    // If their page is gone, there is nothing to let go.
    await this.#store.call({ type: 'page', command }).catch(() => {});
  }

  async replay(records: readonly AnimationRecord[]): Promise<void> {
    const ids = movable(records).map(({ id }) => id);
    if (ids.length === 0) return;
    await this.release();
    await this.#store.send({ type: 'page', command: { type: 'replay', ids } });
  }
}
