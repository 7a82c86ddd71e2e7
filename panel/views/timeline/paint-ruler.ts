/** Paints the ruler with its strip of frame times, and the grid behind the bars. */
import { LONG_FRAME_MS } from '../../../core/motion/findings/long-frames';
import type { Surface } from './canvas';
import { type Scale, ticksOf } from './viewport';

export const RULER_HEIGHT_PX = 32;
const STRIP_PX = 14;
/** A frame that missed a beat at 60 Hz. */
const LATE_FRAME_MS = 25;

export function paintGrid({ pen, colours, heightPx }: Surface, scale: Scale): void {
  pen.fillStyle = colours.border;
  pen.globalAlpha = 0.6;
  for (const { xPx } of ticksOf(scale)) pen.fillRect(Math.round(xPx), 0, 1, heightPx);
  pen.globalAlpha = 1;
}

export function paintRuler(surface: Surface, scale: Scale, frameColumns: Float32Array): void {
  const { pen, colours, heightPx } = surface;
  paintGrid(surface, scale);
  pen.fillStyle = colours.muted;
  for (const { xPx, label } of ticksOf(scale)) pen.fillText(label, xPx + 4, 9);
  for (const [xPx, realMs] of frameColumns.entries()) {
    if (realMs === 0) continue;
    const barPx = Math.ceil(STRIP_PX * Math.min(1, realMs / (1.5 * LONG_FRAME_MS)));
    const late = realMs > LONG_FRAME_MS ? colours.error : colours.warning;
    pen.fillStyle = realMs > LATE_FRAME_MS ? late : colours.green;
    pen.globalAlpha = realMs > LATE_FRAME_MS ? 0.8 : 0.45;
    pen.fillRect(xPx, heightPx - barPx, 1, barPx);
  }
}
