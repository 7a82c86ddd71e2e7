/** Reads a film's one moving thing in each frame: its place, its size and its opacity. */
import type { Point } from '../curves/curve';
import type { Activity } from './activity';
import { findBackground } from './background';
import { axisOf, type Channel, rangeOf, type Series, type Span, withHiddenSides } from './channels';
import { measureFade, measureFadeOverScrim, measureScrim } from './fades';
import { isOnePiece, likenessOf, type Sighting, withoutLesserPieces } from './likeness';
import { cutSides, outlineOf } from './outline';
import { type Picture, type PixelFrame, pictureOf, type Region } from './picture';
import { dimmed, findLit, lightIn } from './scrim';

const PROBES = 9;
const MAX_UNEXPLAINED = 0.35;
/** Of the frames in which something changes. */
const MIN_CLEAR_SHARE = 0.8;
const MIN_TRAVEL_CELLS = 1.5;
const MIN_SHARE_OVER_SCRIM = 0.015;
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

/** Finds the thing in a picture. */
type Finder = (picture: Picture) => Sighting | undefined;

function sightingOf(picture: Picture, background: Picture, region: Region): Sighting | undefined {
  const outline = outlineOf(picture, background, region);
  return outline && { picture, background, outline };
}

/** Where most of it is seen. */
const clearest = (probes: Picture[], find: Finder): Sighting | undefined =>
  probes.flatMap((probe) => find(probe) ?? []).sort((a, b) => b.outline.mass - a.outline.mass)[0];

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
  model: Sighting,
  find: Finder,
): Series[] {
  const readings: Readings = { xs: [], ys: [], opacities: [], emptyMs: [] };
  const { xs, ys, opacities, emptyMs } = readings;
  const modelCut = Object.values(cutSides(model.outline, region)).join();
  const { leftPx, topPx, scale } = region;
  let [judged, clear] = [0, 0];
  frames.forEach((frame, index) => {
    const { timeMs } = frame;
    const sighting = find(pictureOf(frame, region));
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

/** Each way to read the film, the most telling first. */
export function* measure(frames: readonly PixelFrame[], activity: Activity): Generator<Series[]> {
  const { region, changes } = activity;
  const probes = probesOf(frames, changes).map((frame) => pictureOf(frame, region));
  const lit = findLit(probes, region);
  if (lit) {
    // All of the page changes under a scrim, so its lesser motions are still in the region.
    const minCells = region.columns * region.rows * MIN_SHARE_OVER_SCRIM;
    const find: Finder = (picture) => {
      const all = sightingOf(picture, dimmed(lit, lightIn(picture, lit)), region);
      return all && sightingOf(withoutLesserPieces(all, region, minCells), all.background, region);
    };
    const model = clearest(probes, find);
    if (model) {
      const fade = measureFadeOverScrim(frames, model, lit, region);
      yield fade.length > 0 ? fade : measureThing(frames, activity, model, find);
    }
    yield measureScrim(frames, lit, region);
    return yield measureFade(frames, probes, region);
  }
  const fade = measureFade(frames, probes, region);
  if (fade.length > 0) return yield fade;
  const background = findBackground(probes, region);
  const find: Finder = (picture) => sightingOf(picture, background, region);
  const model = clearest(probes, find);
  if (model) yield measureThing(frames, activity, model, find);
}
