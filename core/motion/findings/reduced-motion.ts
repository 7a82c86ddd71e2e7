import { significant } from '../../base/numbers';
import type { AnimationRecord } from '../../protocol/records/animation';
import { type Channels, channelsOf, channelValue, degreesOf, partsOfKey } from '../curves/channels';
import type { Fault } from './finding';

/** Motion is large when some part of the element goes this far. */
const LARGE_MOTION_PX = 100;

type Sizes = NonNullable<AnimationRecord['reducedMotion']>;

const MOVING =
  /^(transform|translate|rotate|scale|top|right|bottom|left|(inset|margin)(-.+)?|width|height|c?[xy]|offset-distance)$/;

/** How far a change of `range` in one channel carries the element's furthest corner. */
function channelTravelPx(key: string, range: number, sizes: Sizes): number {
  const { width, height, viewportWidth, viewportHeight } = sizes;
  const { name, index, unit } = partsOfKey(key);
  const radius = Math.hypot(width, height) / 2;
  if (name === 'scale') return (range / (unit === '%' ? 100 : 1)) * radius;
  if (name === 'matrix') return index < 4 ? range * radius : range;
  if (/^(rotate|skew)/.test(name)) {
    // SVG's angles have no unit.
    const degrees = degreesOf(range, unit || 'deg') ?? 0;
    return Math.min(2, (degrees * Math.PI) / 180) * radius;
  }
  if (name === 'perspective') return 0;
  const vertical = /top|bottom|height|y$/.test(name) || index === 1;
  // A translation's percentages are of the element, and the others' of its container.
  const [across, down] = name === 'translate' ? [width, height] : [viewportWidth, viewportHeight];
  const unitPx: Record<string, number> = {
    '%': (vertical ? down : across) / 100,
    vw: viewportWidth / 100,
    vh: viewportHeight / 100,
    em: 16,
    rem: 16,
  };
  return range * (Object.hasOwn(unitPx, unit) ? (unitPx[unit] as number) : 1);
}

function travelPx(
  { keyframes = [], properties, fromBox, toBox }: AnimationRecord,
  sizes: Sizes,
): number {
  let furthest = 0;
  for (const property of properties.filter((name) => MOVING.test(name))) {
    const frames: Channels[] = keyframes.flatMap(({ values }) =>
      values[property] === undefined ? [] : [channelsOf(property, values[property])],
    );
    // A lone keyframe runs from the element's own style, most often one at rest.
    if (frames.length === 1) frames.push(new Map());
    for (const key of new Set(frames.flatMap((channels) => [...channels.keys()]))) {
      const values = frames.map((channels) => channelValue(channels, key));
      const travel = channelTravelPx(key, Math.max(...values) - Math.min(...values), sizes);
      if (travel > furthest) furthest = travel;
    }
  }
  return fromBox && toBox
    ? Math.max(furthest, Math.hypot(toBox.x - fromBox.x, toBox.y - fromBox.y))
    : furthest;
}

/** Style sheets honour the wish by cutting durations to next to nothing. */
const INSTANT_MS = 20;

export function reducedMotion(record: AnimationRecord): Fault | undefined {
  if (!record.reducedMotion || record.durationMs < INSTANT_MS) return undefined;
  const travel = travelPx(record, record.reducedMotion);
  if (travel < LARGE_MOTION_PX) return undefined;
  const inCss = record.kind.startsWith('css') || record.kind === 'view-transition';
  return {
    rule: 'reduced-motion',
    message: `Moves about ${significant(travel, 2)} px although the user asked for reduced motion.`,
    why: 'Large motion makes people with a balance disorder or migraine dizzy or sick.',
    fix: inCss
      ? 'Put it inside @media (prefers-reduced-motion: no-preference), and fade otherwise.'
      : 'Check matchMedia("(prefers-reduced-motion: reduce)") first, and fade or skip to the end when it matches.',
  };
}
