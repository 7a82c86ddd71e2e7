/** Rules on which properties an animation changes. */
import type { AnimationRecord } from '../../protocol/records/animation';
import type { Fault } from './finding';

const PLACE = /^(top|right|bottom|left|(inset|margin)(-.+)?)$/;
const SIZE =
  /^((min-|max-)?(width|height|inline-size|block-size)|padding(-.+)?|border(-[a-z-]+)?-width|flex(-basis|-grow|-shrink)?|(row-|column-)?gap|grid-template(-rows|-columns)?|aspect-ratio|font-size|line-height|(letter|word)-spacing|text-indent|column-width|zoom)$/;
const FONT_AXIS = /^font-(variation-settings|weight|stretch|width)$/;

/** A keyframe list often names a property only to hold it still. */
export function changingProperties({
  kind,
  properties,
  keyframes = [],
}: AnimationRecord): string[] {
  // A script's record lists only what was seen to move, and its keyframes may miss the middle.
  if (kind === 'script') return properties;
  return properties.filter((property) => {
    const naming = keyframes.filter(({ values }) => Object.hasOwn(values, property));
    const spansAll = naming[0]?.offset === 0 && naming.at(-1)?.offset === 1;
    return !spansAll || new Set(naming.map(({ values }) => values[property])).size > 1;
  });
}

const animated = (record: AnimationRecord, ...patterns: RegExp[]): string[] =>
  changingProperties(record).filter((name) => patterns.some((pattern) => pattern.test(name)));

export function layoutProperty(record: AnimationRecord): Fault | undefined {
  // The browser itself resizes a view transition's snapshots, and an SVG shape moves nothing else.
  if (record.kind === 'view-transition' || record.kind === 'smil' || record.svg) return undefined;
  const properties = animated(record, PLACE, SIZE);
  if (properties.length === 0) return undefined;
  return {
    rule: 'layout-property',
    message: `Animates ${properties.join(', ')}.`,
    why: 'The browser lays the page out again in each frame, on the main thread, so the motion stutters whenever a script is busy.',
    fix: properties.every((property) => PLACE.test(property))
      ? 'Move it with translate or transform, which need no layout.'
      : 'Use scale or clip-path, which need no layout. If its neighbours must move too, change the size at once inside a view transition.',
  };
}

export function fontVariation(record: AnimationRecord): Fault | undefined {
  const properties = animated(record, FONT_AXIS);
  if (properties.length === 0) return undefined;
  return {
    rule: 'font-variation',
    message: `Animates ${properties.join(', ')}.`,
    why: 'Each value of a variable font’s axis is a new font, so the text is shaped, laid out and drawn again in each frame.',
    fix: 'Cross-fade two copies of the text with opacity, or use steps() so that only a few values are ever drawn.',
  };
}
