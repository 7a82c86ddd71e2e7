/** The files that a film is saved as, and how its frames are timed and laid out in them. */
import type { PictureSize } from './area';

export const FILM_FORMATS = {
  webm: { title: 'WebM', ending: 'webm', mimeType: 'video/webm' },
  mp4: { title: 'MP4', ending: 'mp4', mimeType: 'video/mp4' },
  gif: { title: 'GIF', ending: 'gif', mimeType: 'image/gif' },
  strip: { title: 'PNG strip', ending: 'png', mimeType: 'image/png' },
} as const;

export type FilmFormat = keyof typeof FILM_FORMATS;

export const FORMAT_NAMES = Object.keys(FILM_FORMATS) as FilmFormat[];

export function checkFormat(format: unknown): void {
  if (FORMAT_NAMES.includes(format as FilmFormat)) return;
  throw new RangeError(
    `The format must be one of ${FORMAT_NAMES.join(', ')}, not ${String(format)}.`,
  );
}

const GIF_TICK_MS = 10;
/** Browsers show a frame with a shorter delay for 100 ms. */
const MIN_GIF_DELAY_MS = 20;

/**
 * The frames that a GIF keeps, with their delays. It plays for as long as the film does, so above
 * 50 frames a second some are left out, though never the last.
 */
export function gifFrames(count: number, frameMs: number): { index: number; delayMs: number }[] {
  const tickMs = Math.max(frameMs, MIN_GIF_DELAY_MS);
  const kept = Math.max(1, Math.round((count * frameMs) / tickMs));
  const startMs = (place: number): number =>
    Math.round((place * tickMs) / GIF_TICK_MS) * GIF_TICK_MS;
  return Array.from({ length: kept }, (_, place) => ({
    index: place === kept - 1 ? count - 1 : Math.round((place * tickMs) / frameMs),
    delayMs: startMs(place + 1) - startMs(place),
  }));
}

/** Both browsers' canvases, and most viewers, take this much. */
const MAX_STRIP_SIDE_PX = 32_000;
const MAX_STRIP_PIXELS = 100e6;

/** One row if that fits, else several. A strip that would be too large has smaller frames. */
export function stripLayout(
  count: number,
  frame: PictureSize,
): { cell: PictureSize; columns: number; rows: number } {
  const scale = Math.min(1, Math.sqrt(MAX_STRIP_PIXELS / (count * frame.width * frame.height)));
  const scaled = (px: number): number => Math.max(1, Math.floor(px * scale));
  const cell = { width: scaled(frame.width), height: scaled(frame.height) };
  const rows = Math.ceil(count / Math.max(1, Math.floor(MAX_STRIP_SIDE_PX / cell.width)));
  return { cell, columns: Math.ceil(count / rows), rows };
}
