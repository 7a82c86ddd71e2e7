/**
 * Curves from pixels. It finds where a film changes, works out what lies behind the thing that
 * moves there, reads the thing's box and opacity in each frame, and fits each that changes.
 */
import { findActivity } from './activity';
import { measure } from './measure';
import { type Trace, traceOf } from './motion';
import type { PixelFrame } from './picture';

export type { PixelFrame, Trace };

const MIN_FRAMES = 5;

function check(frames: readonly PixelFrame[]): void {
  frames.forEach(({ timeMs, width, height, data }, index) => {
    const before = frames[index - 1];
    if (data.length !== width * height * 4) {
      throw new Error(`Frame ${index} does not hold ${width} × ${height} RGBA pixels.`);
    }
    if (before && (width !== before.width || height !== before.height)) {
      throw new Error(`Frame ${index} is not the size of the frames before it.`);
    }
    if (before && !(timeMs > before.timeMs)) {
      throw new Error(`Frame ${index} is not later than the frame before it.`);
    }
  });
}

/** The strongest first. None when no one thing clearly moves. */
export function traceFrames(frames: readonly PixelFrame[]): Trace[] {
  check(frames);
  const activity = frames.length < MIN_FRAMES ? undefined : findActivity(frames);
  if (!activity) return [];
  const [first, last] = [frames[0], frames.at(-1)] as [PixelFrame, PixelFrame];
  let unnamed: Trace[] = [];
  for (const reading of measure(frames, activity)) {
    const traces = reading
      .sort((a, b) => b.strength - a.strength)
      .flatMap((series) => traceOf(series, [first.timeMs, last.timeMs]) ?? []);
    if (traces.some(({ fit }) => fit)) return traces;
    if (unnamed.length === 0) unnamed = traces;
  }
  return unnamed;
}
