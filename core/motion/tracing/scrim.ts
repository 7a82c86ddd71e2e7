/** A dialog or a drawer darkens all that is behind it, so its background differs in each frame. */
import { distance, type Picture, type Region } from './picture';

const BINS = 100;
const DARKEST_SCRIM = 0.2;
/** In levels of colour. A scrim is black, or nearly so. */
const MAX_TINT = 14;
const MIN_BRIGHTNESS = 45;
/** Of the cells. */
const MIN_SHARE = 0.12;

const brightnessOf = (picture: Picture, cell: number): number =>
  (picture[cell * 3] as number) +
  (picture[cell * 3 + 1] as number) +
  (picture[cell * 3 + 2] as number);

/** The share of `lit`'s brightness that a picture keeps under its scrim. */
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
  const pair = (sums: Float64Array, bin: number): number => (sums[bin] ?? 0) + (sums[bin + 1] ?? 0);
  const peaks = [...counts.keys()].filter(
    (bin) =>
      pair(counts, bin) >=
      Math.max(cells * MIN_SHARE, pair(counts, bin - 1), pair(counts, bin + 1)),
  );
  // A dialog that is fading in is lighter than its scrim, and a black one is darker than any.
  const best = peaks.find((bin) => bin >= DARKEST_SCRIM * BINS) ?? peaks.at(-1);
  return best === undefined ? 1 : pair(kept, best) / pair(whole, best);
}

export function dimmed(lit: Picture, light: number): Picture {
  const picture = lit.slice();
  for (let at = 0; at < picture.length; at++) (picture[at] as number) *= light;
  return picture;
}

/** The first or the last probe, if the others are that one under a darkness that comes or goes. */
export function findLit(probes: Picture[], { cut, ignored }: Region): Picture | undefined {
  if (!Object.values(cut).every(Boolean)) return undefined;
  const [first, last] = [probes[0], probes.at(-1)] as [Picture, Picture];
  const [lit, dark] = lightIn(last, first) <= lightIn(first, last) ? [first, last] : [last, first];
  const expected = dimmed(lit, lightIn(dark, lit));
  const untinted = ignored.filter((_, cell) => distance(dark, cell, expected) <= MAX_TINT);
  if (untinted.length < ignored.length * MIN_SHARE) return undefined;
  const lights = probes.map((probe) => Math.round(lightIn(probe, lit) * 50));
  return new Set(lights).size > 3 ? lit : undefined;
}
