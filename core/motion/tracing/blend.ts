/** A fade in place needs no outline: each cell lies the same share of the way between two pictures. */
import type { Picture } from './picture';

const BINS = 50;
/** Shares from -0.5 to 1.5 are counted, since an easing may overshoot. */
const LOWEST = -0.5;
const SPAN = 2;
/** Of the two pictures' own difference, squared. */
const MAX_UNEXPLAINED = 0.012;

export interface Blend {
  /** The commonest among the cells, so that a spinner in a corner does not bend it. */
  share: number;
  /** What that leaves over, beside the two pictures' own difference. */
  unexplained: number;
  /** That difference, in levels of colour. A share of a small one is coarse. */
  levels: number;
}

export const fits = ({ unexplained }: Blend): boolean => unexplained <= MAX_UNEXPLAINED;

/** `counts` picks the cells to look at. */
export function blendOf(
  picture: Picture,
  from: Picture,
  to: Picture,
  noise: number,
  counts?: (cell: number) => boolean,
): Blend {
  const [alongs, wholes] = [new Float64Array(BINS), new Float64Array(BINS)];
  let [allAlong, allWhole, allMoved, looked] = [0, 0, 0, 0];
  for (let cell = 0; cell < picture.length / 3; cell++) {
    if (counts && !counts(cell)) continue;
    looked++;
    let along = 0;
    let whole = 0;
    let moved = 0;
    for (let at = cell * 3; at < cell * 3 + 3; at++) {
      const way = (to[at] as number) - (from[at] as number);
      const gone = (picture[at] as number) - (from[at] as number);
      along += way * gone;
      whole += way * way;
      moved += gone * gone;
    }
    if (Math.max(whole, moved) <= 3 * noise ** 2) continue;
    allAlong += along;
    allWhole += whole;
    allMoved += moved - 3 * (noise / 4) ** 2;
    const bin = Math.floor(((along / whole - LOWEST) / SPAN) * BINS);
    if (!(bin >= 0 && bin < BINS)) continue;
    (alongs[bin] as number) += along;
    (wholes[bin] as number) += whole;
  }
  const around = (sums: Float64Array, bin: number): number =>
    (sums[bin - 1] ?? 0) + (sums[bin] as number) + (sums[bin + 1] ?? 0);
  let best = 0;
  for (let bin = 1; bin < BINS; bin++) if (around(wholes, bin) > around(wholes, best)) best = bin;
  const isCommon = around(wholes, best) > allWhole * 0.7;
  const share = isCommon ? around(alongs, best) / around(wholes, best) : allAlong / allWhole;
  return {
    share,
    unexplained: (allMoved - 2 * share * allAlong) / allWhole + share ** 2,
    levels: Math.sqrt(allWhole / looked / 3),
  };
}
