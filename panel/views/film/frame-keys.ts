import type { ShownFilm } from './shown-film';

const LEAP = 10;

/** The arrows move by a frame, or by ten with Shift. True if the key was one of the film's. */
export function moveByKey(film: ShownFilm, event: KeyboardEvent): boolean {
  const frames = event.shiftKey ? LEAP : 1;
  const by = { ArrowLeft: -frames, ArrowRight: frames, Home: -Infinity, End: Infinity }[event.key];
  if (by === undefined) return false;
  event.preventDefault();
  film.show(film.index.value + by);
  return true;
}

export const frameText = (film: ShownFilm): string => {
  const index = film.index.value;
  const timeMs = Math.round(film.frameAt(index).timeMs);
  return `${timeMs} ms · frame ${index + 1} of ${film.footage.frames.length}`;
};
