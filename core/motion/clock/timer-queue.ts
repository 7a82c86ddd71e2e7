/**
 * Timers on page time. Each keeps a real timer of its own, so the browser's throttling, task
 * order and ids stay as they are. Whichever real timer fires, the earliest timer runs first.
 */
import type { PageClock } from './page-clock';

export interface RealTimers {
  set(callback: () => void, delayMs: number): number;
  clear(handle: number): void;
}

interface Timer {
  /** Its first real timer's handle, which no other timer can have. */
  id: number;
  handle: number;
  dueMs: number;
  callback: () => void;
  periodMs?: number;
  /** How many timers deep it was set. */
  depth: number;
}

/** A longer real delay overflows, and fires at once. */
const MAX_REAL_DELAY_MS = 2 ** 31 - 1;
/** Browsers round their clocks, so a real timer may seem this much early. */
const ROUNDING_MS = 2;
/** Sums of fractions of a millisecond miss by less than this. */
const EPSILON_MS = 1e-6;
/** HTML's rule for nested timers, which here also stops a zero-delay loop while paused. */
const MAX_FREE_DEPTH = 5;
const NESTED_DELAY_MS = 4;

export class TimerQueue {
  /** Of the timer that ran last. The owner zeroes it once that timer's microtasks are done. */
  depth = 0;
  /** When the timer that ran last was due. */
  lastDueMs = 0;
  /** Earliest first; timers due together keep the order in which they were set. */
  readonly #timers: Timer[] = [];
  readonly #byId = new Map<number, Timer>();
  readonly #clock: PageClock;
  readonly #real: RealTimers;

  constructor(clock: PageClock, real: RealTimers) {
    this.#clock = clock;
    this.#real = real;
  }

  add(callback: () => void, delayMs: number, repeat = false): number {
    const depth = this.depth + 1;
    const dueMs = this.#clock.nowMs() + this.#clamp(delayMs, depth);
    const timer = {
      id: 0,
      handle: 0,
      dueMs,
      callback,
      depth,
      periodMs: repeat ? delayMs : undefined,
    };
    this.#insert(timer);
    timer.id = timer.handle;
    this.#byId.set(timer.id, timer);
    return timer.id;
  }

  /** False if it is not one of ours. */
  remove(id: number): boolean {
    const timer = this.#byId.get(id);
    if (!timer) return false;
    this.#real.clear(timer.handle);
    this.#timers.splice(this.#timers.lastIndexOf(timer, this.#indexAfter(timer.dueMs) - 1), 1);
    return this.#byId.delete(id);
  }

  /** After the clock has changed its rate or stepped. */
  rearm(): void {
    for (const timer of this.#timers) this.#arm(timer);
  }

  /** When the earliest timer is due, if that is by `limitMs`. */
  nextDueMs(limitMs: number): number | undefined {
    const dueMs = this.#timers[0]?.dueMs ?? Infinity;
    return dueMs <= limitMs + EPSILON_MS ? Math.min(dueMs, limitMs) : undefined;
  }

  earliestId(): number | undefined {
    return this.#timers[0]?.id;
  }

  /** What the callback throws is passed on, with the queue already in order. */
  runEarliest(): void {
    const timer = this.#timers.shift();
    if (!timer) return;
    this.#real.clear(timer.handle);
    this.depth = timer.depth;
    this.lastDueMs = timer.dueMs;
    if (timer.periodMs === undefined) {
      this.#byId.delete(timer.id);
    } else {
      const periodMs = this.#clamp(timer.periodMs, ++timer.depth);
      const lateMs = Math.max(0, this.#clock.nowMs() - timer.dueMs);
      // As in browsers, an interval keeps its phase and skips the beats that it missed.
      timer.dueMs += periodMs ? periodMs * (1 + Math.floor(lateMs / periodMs)) : lateMs;
      this.#insert(timer);
    }
    timer.callback();
  }

  /** At full speed or faster, the real timers do the clamping. */
  #clamp(delayMs: number, depth: number): number {
    return this.#clock.rate < 1 && depth > MAX_FREE_DEPTH
      ? Math.max(delayMs, NESTED_DELAY_MS)
      : delayMs;
  }

  #indexAfter(dueMs: number): number {
    let [low, high] = [0, this.#timers.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.#timers[middle] as Timer).dueMs <= dueMs) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #insert(timer: Timer): void {
    this.#timers.splice(this.#indexAfter(timer.dueMs), 0, timer);
    this.#arm(timer);
  }

  #realDelayMs({ dueMs }: Timer): number {
    const leftMs = dueMs - this.#clock.nowMs() - EPSILON_MS;
    return leftMs <= 0 ? 0 : Math.min(Math.ceil(leftMs / this.#clock.rate), MAX_REAL_DELAY_MS);
  }

  #arm(timer: Timer): void {
    if (timer.handle) this.#real.clear(timer.handle);
    timer.handle = this.#real.set(() => {
      const early = this.#realDelayMs(timer) > ROUNDING_MS;
      if (early || timer !== this.#timers[0]) this.#arm(timer);
      if (!early) this.runEarliest();
    }, this.#realDelayMs(timer));
  }
}
