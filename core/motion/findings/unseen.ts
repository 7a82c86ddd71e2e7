import type { AnimationRecord } from '../../protocol/records/animation';
import type { Fault } from './finding';

/** A script declares no loop. One that has gone one way for this long, and goes on, counts as one. */
const ENDLESS_SCRIPT_MS = 5000;
const LOOP_SWINGS = 3;

const PLACES = {
  removed: 'was removed from the page',
  hidden: 'is hidden',
  'off-screen': 'is off screen',
};

/** How often the samples cross from the lowest fifth of their range to the highest, or back. */
function swings({ samples = [] }: AnimationRecord): number {
  const values = samples.map(([, progress]) => progress);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const sides = values
    .map((value) => (value - low) / (high - low))
    .filter((share) => share < 0.2 || share > 0.8)
    .map(Math.round);
  return sides.filter((side, index) => index > 0 && side !== sides[index - 1]).length;
}

function loops(record: AnimationRecord): boolean {
  if (record.kind !== 'script') return record.iterations === 'infinite';
  if (record.state === 'finished') return false;
  return record.durationMs >= ENDLESS_SCRIPT_MS || swings(record) >= LOOP_SWINGS;
}

export function endlessUnseen(record: AnimationRecord): Fault | undefined {
  const { unseen, kind, state } = record;
  if (!unseen || state === 'paused' || !loops(record)) return undefined;
  const stop =
    kind === 'css-animation' ? 'Set animation-play-state: paused, or display: none,' : 'Pause it';
  return {
    rule: 'endless-unseen',
    message: `Loops on an element that ${PLACES[unseen]}.`,
    why: 'It spends processor time and battery on frames that nobody sees, for as long as the page is open.',
    fix:
      unseen === 'removed'
        ? 'Cancel the animation when its element is removed. Until then, it also keeps the element in memory.'
        : `${stop} while it is out of sight.${unseen === 'off-screen' ? ' An IntersectionObserver tells you when.' : ''}`,
  };
}
