/** A fade in place needs no background: each frame lies on the line between two of them. */
import type { Picture } from './picture';

/** Of the two pictures' own difference, squared. */
const MAX_UNEXPLAINED = 0.012;

export interface Blend {
  share: number;
  fits: boolean;
}

export function blendOf(picture: Picture, from: Picture, to: Picture, noise: number): Blend {
  let along = 0;
  let whole = 0;
  let moved = 0;
  let counted = 0;
  for (let at = 0; at < picture.length; at++) {
    const way = (to[at] as number) - (from[at] as number);
    const gone = (picture[at] as number) - (from[at] as number);
    if (Math.abs(way) <= noise && Math.abs(gone) <= noise) continue;
    along += way * gone;
    whole += way * way;
    moved += gone * gone;
    counted++;
  }
  const share = along / whole;
  const unexplained = moved - share * along - counted * (noise / 4) ** 2;
  return { share, fits: unexplained <= MAX_UNEXPLAINED * whole };
}
