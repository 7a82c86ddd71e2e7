/** The time axis as signals: painting follows them, so a zoom or a new frame renders no row. */
import { computed, signal } from '@preact/signals';
import type { Span } from '../../../core/motion/story/timing';
import {
  DEFAULT_SPAN_MS,
  fitted,
  following,
  panned,
  showing,
  type Viewport,
  zoomed,
} from './viewport';

export class Axis {
  readonly nowMs = signal(0);
  /** Of the rows that pass the filter. `live` is false when the last of them came from a file. */
  readonly extent = signal({ startMs: 0, endMs: 0, live: true });
  readonly cursorMs = signal<number>();
  /** While on, a drag measures and does not pan. */
  readonly measuring = signal(false);
  /** `endMs` is where the drag is, so it may be the earlier. */
  readonly measure = signal<Span>();

  readonly #spanMs = signal(DEFAULT_SPAN_MS);
  /** Where the user left the view. Without it, the view follows live. */
  readonly #pinnedMs = signal<number>();

  /** It stops when nothing new happens, so that the last thing that did can be read. */
  readonly #activityEndMs = computed(() => {
    const { endMs, live } = this.extent.value;
    // What began before the inspection is shown from the inspection's start.
    return live ? Math.min(Math.max(endMs, 0), this.nowMs.value) : endMs;
  });

  readonly isFollowing = computed(() => this.#pinnedMs.value === undefined);

  readonly viewport = computed((): Viewport => {
    const [startMs, spanMs] = [this.#pinnedMs.value, this.#spanMs.value];
    if (startMs !== undefined) return { startMs, spanMs };
    const { startMs: firstMs, live } = this.extent.value;
    const activity = { startMs: live ? Math.max(0, firstMs) : firstMs };
    return following({ ...activity, endMs: this.#activityEndMs.value }, spanMs);
  });

  /** Stands still once now is past the right edge, so that an idle view is not painted again. */
  readonly visibleNowMs = computed(() => {
    const { startMs, spanMs } = this.viewport.value;
    return Math.min(this.nowMs.value, startMs + spanMs * 1.01);
  });

  pin({ startMs, spanMs }: Viewport): void {
    this.#spanMs.value = spanMs;
    this.#pinnedMs.value = startMs;
  }

  follow(on: boolean): void {
    this.#pinnedMs.value = on ? undefined : this.viewport.value.startMs;
  }

  /** With no pivot, a view that follows live goes on doing so. */
  zoom(factor: number, pivot?: number): void {
    const next = zoomed(this.viewport.value, factor, pivot ?? 0.5);
    if (pivot === undefined && this.isFollowing.value) this.#spanMs.value = next.spanMs;
    else this.pin(next);
  }

  pan(widths: number): void {
    this.pin(panned(this.viewport.value, widths));
  }

  fit({ startMs, endMs }: Span): void {
    // A file's times may lie beyond the page's now.
    const openEndMs = this.nowMs.value > startMs ? this.nowMs.value : startMs + DEFAULT_SPAN_MS;
    this.pin(fitted({ startMs, endMs: Number.isFinite(endMs) ? endMs : openEndMs }));
  }

  fitAll(): void {
    this.fit({ startMs: this.extent.value.startMs, endMs: this.#activityEndMs.value });
  }

  show(span: Span): void {
    const next = showing(this.viewport.value, span);
    if (next !== this.viewport.value) this.pin(next);
  }

  toggleMeasuring(): void {
    this.measuring.value = !this.measuring.value;
    this.measure.value = undefined;
  }
}
