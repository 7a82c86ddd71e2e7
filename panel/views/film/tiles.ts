/** Which frames the filmstrip shows, and where. Each begins at its own moment on the axis. */
import { type Scale, xAt } from '../timeline/viewport';

interface Strip {
  startMs: number;
  frameMs: number;
  count: number;
}

interface Tile {
  index: number;
  xPx: number;
  widthPx: number;
}

/** Those in sight. Where frames are closer than `tilePx`, only every so many get a tile. */
export function tilesOf({ startMs, frameMs, count }: Strip, scale: Scale, tilePx: number): Tile[] {
  const framePx = (frameMs / scale.spanMs) * scale.widthPx;
  if (!(framePx > 0)) return [];
  const every = Math.max(1, Math.round(tilePx / framePx));
  return Array.from({ length: Math.ceil(count / every) }, (_, place) => {
    const index = place * every;
    const widthPx = Math.min(every, count - index) * framePx;
    return { index, xPx: xAt(scale, startMs + index * frameMs), widthPx };
  }).filter(({ xPx, widthPx }) => xPx + widthPx > 0 && xPx < scale.widthPx);
}
