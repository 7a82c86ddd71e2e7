/** The parent's end of one slowed worker's clock. */
import { NativePromise } from '../../bridge/natives';
import { clearRealTimeout, setRealTimeout } from '../../bridge/real-timers';
import type { Pace, ToWorker } from './messages';

/** A worker may compute, or block in `Atomics.wait`, for as long as it likes. */
const ANSWER_WAIT_MS = 3000;

export class Line {
  nextTimerInMs = Infinity;
  /** The page has posted to it since it was last asked, and so may have set it a timer. */
  isStale = false;
  /** It has let a question time out. Until it answers, steps add up and do not wait for it. */
  isBehind = false;
  isClosed = false;
  #owedMs = 0;
  #paceJson: string;
  readonly #waiting: (() => void)[] = [];
  readonly #post: (message: ToWorker) => void;

  constructor(pace: Pace, post: (message: ToWorker) => void) {
    this.#paceJson = JSON.stringify(pace);
    this.#post = post;
  }

  setPace(pace: Pace): void {
    const json = JSON.stringify(pace);
    if (json === this.#paceJson) return;
    this.#paceJson = json;
    this.#pay();
    this.#post({ type: 'pace', pace });
  }

  advance(deltaMs: number): void {
    this.#owedMs += deltaMs;
    if (!this.isBehind) this.#pay();
  }

  ask(draws: boolean): Promise<void> {
    this.isStale = false;
    this.#post({ type: 'ask', draws });
    return new NativePromise((resolve) => {
      const giveUp = setRealTimeout(() => {
        this.isBehind = true;
        resolve();
      }, ANSWER_WAIT_MS);
      this.#waiting.push(() => {
        clearRealTimeout(giveUp);
        resolve();
      });
    });
  }

  answered(nextTimerInMs: number): void {
    this.nextTimerInMs = nextTimerInMs;
    this.isBehind = false;
    this.#pay();
    this.#waiting.shift()?.();
  }

  close(): void {
    this.isClosed = true;
    for (const resolve of this.#waiting.splice(0)) resolve();
  }

  #pay(): void {
    if (this.#owedMs) this.#post({ type: 'advance', deltaMs: this.#owedMs });
    this.#owedMs = 0;
  }
}
