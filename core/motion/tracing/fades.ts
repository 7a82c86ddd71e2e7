/** Reads a change of opacity where nothing changes its place. */
import type { Point } from '../curves/curve';
import { blendOf, fits } from './blend';
import type { Series } from './channels';
import type { Sighting } from './likeness';
import { distance, type Picture, type PixelFrame, pictureOf, type Region } from './picture';
import { dimmed, lightIn } from './scrim';

/** A dialog has a ripple or a caret in it, and is faint against a page of its own colour. */
const MAX_UNEXPLAINED_OVER_SCRIM = 0.03;

/** Against a smaller difference of colour, a dialog's opacity is read only roughly. */
const CLEAR_LEVELS = 50;
const SAME_PROGRESS = 0.02;

/** `read` gives nothing for a picture that is no part of a fade. */
function seriesOf(
  frames: readonly PixelFrame[],
  region: Region,
  read: (picture: Picture) => number | undefined,
  error = 0,
): Series[] {
  const values: Point[] = [];
  for (const frame of frames) {
    const value = read(pictureOf(frame, region));
    if (value === undefined || Number.isNaN(value)) return [];
    values.push([frame.timeMs, value]);
  }
  const doubt = Math.max(error, region.noise / 2000);
  return [{ channel: 'opacity', values, doubt, error, strength: 1 }];
}

/** Of all that changes, from the first probe to the one that is least like it. */
export function measureFade(
  frames: readonly PixelFrame[],
  probes: Picture[],
  region: Region,
): Series[] {
  const from = probes[0] as Picture;
  const gaps = probes.map((probe) =>
    region.ignored.reduce((sum, _, cell) => sum + distance(probe, cell, from), 0),
  );
  const to = probes[gaps.indexOf(Math.max(...gaps))] as Picture;
  if (!probes.every((probe) => fits(blendOf(probe, from, to, region.noise)))) return [];
  return seriesOf(frames, region, (picture) => {
    const blend = blendOf(picture, from, to, region.noise);
    return fits(blend) ? blend.share : undefined;
  });
}

export const measureScrim = (
  frames: readonly PixelFrame[],
  lit: Picture,
  region: Region,
): Series[] => seriesOf(frames, region, (picture) => lightIn(picture, lit), 0.002);

/** Of a dialog, whose shadow is left out: that darkens the scrim, and has no colour of its own. */
export function measureFadeOverScrim(
  frames: readonly PixelFrame[],
  { picture: whole, outline }: Sighting,
  lit: Picture,
  region: Region,
): Series[] {
  const isSolid = (cell: number): boolean =>
    (outline.differences[cell] as number) > outline.contrast * 0.6;
  const darkest = lightIn(whole, lit);
  let followsScrim = darkest < 1;

  function read(picture: Picture): number | undefined {
    const light = lightIn(picture, lit);
    const blend = blendOf(picture, dimmed(lit, light), whole, region.noise, isSolid);
    // A white dialog cannot be told from a white page until that darkens.
    if (Number.isNaN(blend.share)) return 0;
    if (blend.levels < Math.min(CLEAR_LEVELS, outline.contrast / 2)) return blend.share;
    if (Math.abs(blend.share - (1 - light) / (1 - darkest)) > SAME_PROGRESS) followsScrim = false;
    return blend.unexplained <= MAX_UNEXPLAINED_OVER_SCRIM ? blend.share : undefined;
  }

  const own = seriesOf(frames, region, read, 0.004);
  // Where the two fade as one, the scrim shows the curve more finely.
  return own.length > 0 && followsScrim ? measureScrim(frames, lit, region) : own;
}
