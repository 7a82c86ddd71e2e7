/**
 * A loop that began before the inspection cannot be traced, and timing would blame each click for
 * it. It gives itself away by going on: the same request or element, again and again for no reason.
 */
import type { Cause } from '../../protocol/records/cause';

/** What happens twice at once has not come round. */
const SAME_MOMENT_MS = 8;
/** What keeps to its beat is not cleared by one more click that it happens to follow. */
const BEAT_TOLERANCE = 0.3;
/** A loop that has been silent this long, and for this many of its beats, has stopped. */
const STOPPED_MS = 2000;
const STOPPED_BEATS = 4;
const MAX_WITHDRAWALS = 100;

export class LoopDetector {
  readonly #maxUnexplained: number;
  #unexplained = 0;
  #lastMs = -Infinity;
  #gapMs = Infinity;
  #guessed: string | undefined;
  #withdrawals: (() => void)[] = [];

  /** It is a loop once it has happened more often than this in a row with no new cause. */
  constructor(maxUnexplained: number) {
    this.#maxUnexplained = maxUnexplained;
  }

  /** Gives the cause if it stands. `withdraw` runs should a guess later prove to be a coincidence. */
  judge(cause: Cause | undefined, atMs: number, withdraw: () => void): Cause | undefined {
    const name = cause && (cause.id ?? cause.kind);
    const gapMs = atMs - this.#lastMs;
    const isNewMoment = gapMs > SAME_MOMENT_MS;
    const keepsBeat = Math.abs(gapMs - this.#gapMs) < this.#gapMs * BEAT_TOLERANCE;
    const isNewGuess = !!cause && name !== this.#guessed;
    if (gapMs > Math.max(STOPPED_MS, STOPPED_BEATS * this.#gapMs)) this.#unexplained = 0;
    this.#lastMs = atMs;
    if (isNewMoment) this.#gapMs = gapMs;
    if (cause) this.#guessed = name;
    if ((cause && !cause.likely) || (isNewGuess && !keepsBeat && !this.#isLoop())) {
      this.#unexplained = 0;
      this.#withdrawals = [];
    } else if (isNewMoment && !isNewGuess) this.#unexplained++;

    if (this.#isLoop()) {
      for (const earlier of this.#withdrawals.splice(0)) earlier();
      return undefined;
    }
    if (cause?.likely && this.#withdrawals.length < MAX_WITHDRAWALS)
      this.#withdrawals.push(withdraw);
    return cause;
  }

  #isLoop(): boolean {
    return this.#unexplained > this.#maxUnexplained;
  }
}
