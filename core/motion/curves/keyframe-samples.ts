/** Reads the curve that a library has baked into the values of many keyframes, as Svelte does. */
import type { KeyframeRecord } from '../../protocol/records/animation';
import { channelsOf, channelValue } from './channels';
import { type Point, polyline } from './curve';

/** Two values follow one curve if they are never further apart than this share of their way. */
const AGREEMENT = 0.02;

interface Track {
  property: string;
  /** How far it goes from first to last, in its own unit. */
  travel: number;
  points: Point[];
}

/** One for each number in the property that ever changes. */
function tracksOf(property: string, keyframes: KeyframeRecord[]): Track[] {
  const frames = keyframes.flatMap(({ offset, values }) => {
    const value = Object.hasOwn(values, property) ? values[property] : undefined;
    return value === undefined ? [] : [{ offset, channels: channelsOf(property, value) }];
  });
  const keys = new Set(frames.flatMap(({ channels }) => [...channels.keys()]));
  return [...keys].flatMap((key) => {
    const values = frames.map(({ channels }) => channelValue(channels, key));
    const [first = 0] = values;
    if (values.every((value) => value === first)) return [];
    const travel = (values.at(-1) as number) - first;
    const points = frames.map(
      ({ offset }, index): Point => [offset, ((values[index] as number) - first) / travel + 0],
    );
    return [{ property, travel: Math.abs(travel), points }];
  });
}

const isWhole = ({ points }: Track): boolean =>
  points[0]?.[0] === 0 && points.at(-1)?.[0] === 1 && points.every(([, y]) => Math.abs(y) < 10);

/**
 * Progress at each of three or more keyframes. Nothing where their values are not the curve: they
 * have easings of their own, come back to their start, or go different ways, as along a bent path.
 */
export function keyframeSamples(given: readonly KeyframeRecord[]): Point[] | undefined {
  if (given.some(({ easing, offset }) => easing !== 'linear' && offset < 1)) return undefined;
  const keyframes = given.toSorted((a, b) => a.offset - b.offset);
  const properties = new Set(keyframes.flatMap(({ values }) => Object.keys(values)));
  const all = [...properties].flatMap((property) => tracksOf(property, keyframes));
  // Opacity is often hurried or clamped beside the movement, so it counts only when it is alone.
  const moving = all.filter(({ property }) => property !== 'opacity');
  const tracks = (moving.length > 0 ? moving : all).sort((a, b) => b.travel - a.travel);
  const [longest] = tracks;
  if (!longest || longest.points.length < 3 || !tracks.every(isWhole)) return undefined;
  const curve = polyline(longest.points);
  const agree = tracks.every(({ points }) => {
    const other = polyline(points);
    return [...points, ...longest.points].every(([t]) => Math.abs(curve(t) - other(t)) < AGREEMENT);
  });
  return agree ? longest.points : undefined;
}
