/**
 * Page time as a function of real time: straight stretches, each with its own rate, that join
 * end to end or step forwards. Every clock that a page can read is derived from this one.
 */

interface Stretch {
  realTimeMs: number;
  pageTimeMs: number;
  rate: number;
}

/** Old stretches translate the timestamps of events that happened before a change. */
const KEPT_STRETCHES = 64;

export class PageClock {
  /** Page milliseconds for each real one. 0 is paused. */
  rate = 1;
  /** False for as long as page time has been real time. */
  drifted = false;
  readonly #stretches: Stretch[] = [{ realTimeMs: 0, pageTimeMs: 0, rate: 1 }];

  readonly #realTimeMs: () => number;

  constructor(realTimeMs: () => number) {
    this.#realTimeMs = realTimeMs;
  }

  nowMs(): number {
    return this.toPageMs(this.#realTimeMs());
  }

  /** How far page time is behind real time. */
  lagMs(): number {
    const realTimeMs = this.#realTimeMs();
    return realTimeMs - this.toPageMs(realTimeMs);
  }

  toPageMs(realTimeMs: number): number {
    let index = this.#stretches.length - 1;
    while (index > 0 && (this.#stretches[index] as Stretch).realTimeMs > realTimeMs) index--;
    const stretch = this.#stretches[index] as Stretch;
    return stretch.pageTimeMs + (realTimeMs - stretch.realTimeMs) * stretch.rate;
  }

  /** For a clock that nothing has read yet: it has stood at `pageTimeMs` all along. */
  startPausedAt(pageTimeMs: number): void {
    this.rate = 0;
    this.drifted = true;
    this.#stretches.splice(0, Infinity, { realTimeMs: 0, pageTimeMs, rate: 0 });
  }

  setRate(rate: number): void {
    if (rate === this.rate) return;
    this.rate = rate;
    this.advanceTo(0);
  }

  /** Begins a new stretch at `pageTimeMs`, or at the present if that is later. */
  advanceTo(pageTimeMs: number): void {
    const realTimeMs = this.#realTimeMs();
    this.drifted = true;
    this.#stretches.push({
      realTimeMs,
      pageTimeMs: Math.max(pageTimeMs, this.toPageMs(realTimeMs)),
      rate: this.rate,
    });
    // The first stretch stays, for timestamps from before any change.
    if (this.#stretches.length > KEPT_STRETCHES) this.#stretches.splice(1, 1);
  }
}
