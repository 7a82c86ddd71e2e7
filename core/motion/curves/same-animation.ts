/** Whether one record is a later start of the animation in another, for an edit that is held. */
import type { PageAnimation } from '../../protocol/records/animation';

/** An element that is made anew may get another id, such as `radix-_r_d_` or `mui-12`. */
const withoutMadeIds = (selector: string): string =>
  selector.replace(/#(?:\\3\d |\S)+/g, (id) => (/\d|_r_|\\:/.test(id) ? '#' : id));

export const looksAlike = (a: PageAnimation, b: PageAnimation): boolean =>
  withoutMadeIds(a.selector) === withoutMadeIds(b.selector);

const valuesOf = ({ keyframes = [] }: PageAnimation, from: number): string =>
  JSON.stringify(keyframes.slice(from).map(({ values }) => values));

/**
 * Neither may have been edited. Where the way back has the same timing it counts as the same, as
 * one rule of a style sheet gives both; a dialog's quicker exit does not.
 */
export function movesAlike(a: PageAnimation, b: PageAnimation): boolean {
  if (a.kind !== b.kind || a.direction !== b.direction || a.scrollDriven || b.scrollDriven)
    return false;
  const isTimedAlike = a.durationMs === b.durationMs && a.easing === b.easing;
  if (a.kind === 'web-animation') {
    // A page may name its animation only after it has started.
    const isNamedAlike = a.name === b.name || !a.name || !b.name;
    const isMovedAlike = `${a.properties}` === `${b.properties}`;
    return isNamedAlike && isMovedAlike && (isTimedAlike || valuesOf(a, 0) === valuesOf(b, 0));
  }
  // A transition that turns round half way is shortened, and still goes to the same place.
  const endsAlike = valuesOf(a, -1) === valuesOf(b, -1);
  return a.name === b.name && (a.kind !== 'css-transition' || isTimedAlike || endsAlike);
}
