/** A dialog or a drawer darkens all that is behind it, so its background differs in each frame. */
import type { Picture, Region } from './picture';

const BINS = 100;
const MIN_BRIGHTNESS = 45;
/** Of the cells. */
const MIN_SHARE = 0.12;

const brightnessOf = (picture: Picture, cell: number): number =>
  (picture[cell * 3] as number) +
  (picture[cell * 3 + 1] as number) +
  (picture[cell * 3 + 2] as number);

/** The share of `lit`'s brightness that the largest part of a picture has kept. */
export function lightIn(picture: Picture, lit: Picture): number {
  const [counts, kept, whole] = [0, 1, 2].map(() => new Float64Array(BINS + 1)) as [
    Float64Array,
    Float64Array,
    Float64Array,
  ];
  const cells = lit.length / 3;
  for (let cell = 0; cell < cells; cell++) {
    const [before, after] = [brightnessOf(lit, cell), brightnessOf(picture, cell)];
    if (before < MIN_BRIGHTNESS || after > before - 2) continue;
    const bin = Math.floor((after / before) * BINS);
    (counts[bin] as number)++;
    (kept[bin] as number) += after;
    (whole[bin] as number) += before;
  }
  const pair = (sums: Float64Array, bin: number): number =>
    (sums[bin] as number) + (sums[bin + 1] as number);
  let best = 0;
  for (let bin = 1; bin < BINS; bin++) if (pair(counts, bin) > pair(counts, best)) best = bin;
  return pair(counts, best) < cells * MIN_SHARE ? 1 : pair(kept, best) / pair(whole, best);
}

export function dimmed(lit: Picture, light: number): Picture {
  const picture = lit.slice();
  for (let at = 0; at < picture.length; at++) (picture[at] as number) *= light;
  return picture;
}

/** The first or the last probe, if the others are that one under a darkness that comes or goes. */
export function findLit(probes: Picture[], { cut }: Region): Picture | undefined {
  if (!Object.values(cut).every(Boolean)) return undefined;
  return [probes[0] as Picture, probes.at(-1) as Picture].find((lit) => {
    const lights = probes.map((probe) => Math.round(lightIn(probe, lit) * 50));
    return new Set(lights).size > 3;
  });
}
