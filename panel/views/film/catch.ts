/** The two ways to start a film. Each leaves the clock as it found it. */

import { formatMs } from '../../../core/base/format';
import { catchMotion } from '../../../core/motion/film/catch';
import { frameCountOf, type Plan } from '../../../core/motion/film/plan';
import { leaveAsFound, shoot } from '../../../core/motion/film/shoot';
import { inputName } from '../../../core/motion/story/words';
import type { Store } from '../../state/store';
import { makeFilm } from './filming';

/** Films what the user's next click or key in the page causes. It does nothing while a film is under way. */
export const armCatch = (store: Store): Promise<void> =>
  makeFilm(store, async (unit) => {
    const caught = await catchMotion({
      ...unit,
      onInput: (input) => unit.roll(inputName(input)),
    });
    const length = formatMs(caught.frames.at(-1)?.timeMs ?? 0);
    const note = `Something was still moving or loading at ${length}, which is the longest film that a viewport of this size allows.`;
    return caught.isCut ? { ...caught, note } : caught;
  });

export const filmStretch = (store: Store, plan: Plan): Promise<void> =>
  makeFilm(store, async (unit) => {
    unit.roll(`${formatMs(plan.durationMs)} of the page`);
    const { paused } = await store.call({ type: 'clock' });
    try {
      return await shoot(
        { ...unit, onFrame: (frames) => unit.onProgress(frames, frameCountOf(plan)) },
        plan,
        'moving',
      );
    } finally {
      await leaveAsFound(store.call, paused);
    }
  });
