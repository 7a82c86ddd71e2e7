/** Hands animations to the clock. Neighbours in the same state cross the bridge in one call. */
import type { HookCalls } from '../../../bridge/calls';
import { MAX_LISTED_SUBJECTS } from '../../../bridge/remote-calls';
import type { Target } from '../targets';

export interface Found {
  animation: Animation;
  playState: AnimationPlayState;
  /** Its target, if it began unseen and has played at full speed since. */
  ranFree?: Target;
}

const delayOf = ({ ranFree }: Found): number | undefined => ranFree?.record.delayMs;
const playedMsOf = ({ animation, ranFree }: Found): number =>
  ranFree?.animations[0] === animation ? Number(animation.currentTime) : 0;

function follow(hooks: HookCalls, alike: Found[]): void {
  const first = alike[0] as Found;
  const animations = alike.map(({ animation }) => animation);
  const delayMs = delayOf(first);
  if (delayMs === undefined) {
    hooks.follow(animations, first.playState);
    return;
  }
  const before = alike.map((found) => ({ found, playedMs: playedMsOf(found) }));
  hooks.follow(animations, first.playState, delayMs);
  // The hooks wind back what it played at full speed, so in page time it began that much later.
  for (const { found, playedMs } of before) {
    if (found.ranFree && playedMs) found.ranFree.record.startMs += playedMs - playedMsOf(found);
  }
}

export function handToClock(hooks: HookCalls, all: Found[]): void {
  let from = 0;
  for (const [index, found] of all.entries()) {
    const next = all[index + 1];
    const goesOn = next?.playState === found.playState && delayOf(next) === delayOf(found);
    if (goesOn && index + 1 - from < MAX_LISTED_SUBJECTS) continue;
    follow(hooks, all.slice(from, index + 1));
    from = index + 1;
  }
}
