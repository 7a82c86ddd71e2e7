/** Reads a film's one moving thing in each frame: its place, its size and its opacity. */
import type { Point } from '../curves/curve';
import type { Activity } from './activity';
import { findBackground } from './background';
import { blendOf } from './blend';
import { axisOf, rangeOf, type Span, withHiddenSides } from './channels';
import { isOnePiece, likenessOf, type Sighting } from './likeness';
import { cutSides, outlineOf } from './outline';
import { distance, type Picture, type PixelFrame, pictureOf, type Region } from './picture';
import { dimmed, findLit, lightIn } from './scrim';

export type Channel = 'x' | 'y' | 'size' | 'opacity';

export interface Series {
  channel: Channel;
  /** Page time and value, for the frames in which it can be read. */
  values: Point[];
  /** A change smaller than this is no motion. */
  doubt: number;
  /** How far each value may be from the truth. */
  error: number;
  /** About 1 for a move by the thing's own size, or a whole fade. */
  strength: number;
}

const PROBES = 9;
const MAX_UNEXPLAINED = 0.35;
/** Of the frames in which something changes. */
const MIN_CLEAR_SHARE = 0.8;
const MIN_TRAVEL_CELLS = 1.5;
const MIN_FADE = 0.25;
/** No cell of a thinner thing is sure to be wholly covered, so its edges cannot be placed. */
const THIN_CELLS = 3;

/** The first frame, the last, and others at even shares of all the change between them. */
function probesOf(frames: readonly PixelFrame[], changes: number[]): PixelFrame[] {
  const total = changes.reduce((sum, change) => sum + change, 0);
  let passed = 0;
  const inner = frames.filter((_, index) => {
    const before = Math.floor((passed / total) * (PROBES - 1));
    passed += changes[index] as number;
    return passed < total * 0.98 && Math.floor((passed / total) * (PROBES - 1)) > before;
  });
  return [frames[0] as PixelFrame, ...inner, frames.at(-1) as PixelFrame];
}

function measureFade(
  frames: readonly PixelFrame[],
  probes: Picture[],
  region: Region,
): Series | undefined {
  const from = probes[0] as Picture;
  const gaps = probes.map((probe) =>
    region.ignored.reduce((sum, _, cell) => sum + distance(probe, cell, from), 0),
  );
  const to = probes[gaps.indexOf(Math.max(...gaps))] as Picture;
  if (!probes.every((probe) => blendOf(probe, from, to, region.noise).fits)) return undefined;
  const values: Point[] = [];
  for (const frame of frames) {
    const { share, fits } = blendOf(pictureOf(frame, region), from, to, region.noise);
    if (!fits || Number.isNaN(share)) return undefined;
    values.push([frame.timeMs, share]);
  }
  return { channel: 'opacity', values, doubt: region.noise / 4000, error: 0, strength: 1 };
}

type Backdrop = (picture: Picture) => Picture;

function sightingOf(picture: Picture, behind: Backdrop, region: Region): Sighting | undefined {
  const background = behind(picture);
  const outline = outlineOf(picture, background, region);
  return outline && { picture, background, outline };
}

/** Layout puts a box on whole pixels, so its middle is on half ones. */
const isWholePixels = (values: Point[]): boolean =>
  values.every(([, value]) => Math.abs(value * 2 - Math.round(value * 2)) < 0.06);

const thinness = ({ outline }: Sighting): number =>
  Math.min(outline.right - outline.left, outline.bottom - outline.top);

/** What was last seen small or faint, and then not at all, has come to nothing. */
function downToNothing(values: Point[], emptyMs: number[]): Point[] {
  const [first, last] = [values[0], values.at(-1)];
  if (!first || !last) return values;
  const nothing = ([, value]: Point, timesMs: number[]): Point[] =>
    value < rangeOf(values) / 3 ? timesMs.map((timeMs) => [timeMs, 0]) : [];
  const before = emptyMs.filter((timeMs) => timeMs < first[0]);
  const after = emptyMs.filter((timeMs) => timeMs > last[0]);
  return [...nothing(first, before), ...values, ...nothing(last, after)];
}

interface Readings {
  xs: Span[];
  ys: Span[];
  opacities: Point[];
  /** The times of the frames that show nothing of it. */
  emptyMs: number[];
}

function seriesOf({ xs, ys, opacities, emptyMs }: Readings, region: Region): Series[] {
  const { scale } = region;
  const [across, down] = [withHiddenSides(xs, scale), withHiddenSides(ys, scale)];
  const [x, y] = [axisOf(across, down, scale), axisOf(down, across, scale)];
  const sizes = downToNothing(rangeOf(x.sizes) >= rangeOf(y.sizes) ? x.sizes : y.sizes, emptyMs);
  const largest = (spans: Span[]): number => Math.max(...spans.map((s) => s.high - s.low));
  const breadth = Math.sqrt(largest(xs) * largest(ys));
  const travel = Math.max(rangeOf(x.places), rangeOf(y.places), rangeOf(sizes));
  const geometry = Object.entries({ x: x.places, y: y.places, size: sizes })
    .filter(([, values]) => rangeOf(values) >= Math.max(MIN_TRAVEL_CELLS * scale, travel / 20))
    .map(([channel, values]) => ({
      channel: channel as Channel,
      values,
      doubt: 0.02 * scale * (region.noise - 1),
      error: isWholePixels(values) ? 0.3 : 0.05 * scale,
      strength: rangeOf(values) / breadth,
    }));
  const fade = rangeOf(opacities);
  if (fade < MIN_FADE) return geometry;
  return [
    ...geometry,
    {
      channel: 'opacity',
      values: downToNothing(opacities, emptyMs),
      doubt: 0.003,
      error: 0.003,
      strength: fade / 2,
    },
  ];
}

function measureThing(
  frames: readonly PixelFrame[],
  { region, changes }: Activity,
  probes: Picture[],
  behind: Backdrop,
): Series[] {
  const [model] = probes
    .flatMap((probe) => sightingOf(probe, behind, region) ?? [])
    .sort((a, b) => b.outline.mass - a.outline.mass);
  if (!model) return [];

  const readings: Readings = { xs: [], ys: [], opacities: [], emptyMs: [] };
  const { xs, ys, opacities, emptyMs } = readings;
  const modelCut = Object.values(cutSides(model.outline, region)).join();
  const { leftPx, topPx, scale } = region;
  let [judged, clear] = [0, 0];
  frames.forEach((frame, index) => {
    const { timeMs } = frame;
    const sighting = sightingOf(pictureOf(frame, region), behind, region);
    if (!sighting) emptyMs.push(timeMs);
    if (!sighting || thinness(sighting) <= Math.min(THIN_CELLS, thinness(model) / 3)) return;
    const { outline } = sighting;
    const cut = cutSides(outline, region);
    const { opacity, unexplained } = likenessOf(sighting, model, region);
    const alike = unexplained < MAX_UNEXPLAINED;
    if (changes[index]) {
      judged++;
      if (alike || isOnePiece(outline, region)) clear++;
    }
    if (alike && Object.values(cut).join() === modelCut) opacities.push([timeMs, opacity]);
    const [left, right] = [leftPx + outline.left * scale, leftPx + outline.right * scale];
    const [top, bottom] = [topPx + outline.top * scale, topPx + outline.bottom * scale];
    xs.push({ timeMs, low: left, high: right, lowCut: cut.left, highCut: cut.right });
    ys.push({ timeMs, low: top, high: bottom, lowCut: cut.top, highCut: cut.bottom });
  });
  return clear < judged * MIN_CLEAR_SHARE ? [] : seriesOf(readings, region);
}

export function measure(frames: readonly PixelFrame[], activity: Activity): Series[] {
  const { region, changes } = activity;
  const probes = probesOf(frames, changes).map((frame) => pictureOf(frame, region));
  const lit = findLit(probes, region);
  if (lit) {
    const behind: Backdrop = (picture) => dimmed(lit, lightIn(picture, lit));
    const overScrim = measureThing(frames, activity, probes, behind);
    if (overScrim.length > 0) return overScrim;
  }
  const fade = measureFade(frames, probes, region);
  if (fade) return [fade];
  const background = findBackground(probes, region);
  return measureThing(frames, activity, probes, () => background);
}
