import { useEffect } from 'preact/hooks';
import { messageOf } from '../../../core/base/errors';
import type { Area } from '../../../core/motion/film/area';
import { type Output, runJob } from '../../../core/motion/film/jobs';
import { useRedraw } from '../../kit/use-redraw';
import type { ShownFilm } from './shown-film';

interface Outcome {
  output?: Output;
  error?: string;
}

/** A film's pane comes and goes with the selection, and its work should not be done twice. */
const outcomes = new WeakMap<Area, Map<string, Outcome>>();

/** Empty until the job is done, or with no area. A job that is no longer wanted is ended. */
export function useFilmJob(film: ShownFilm, type: 'onion' | 'trace', area?: Area): Outcome {
  const redraw = useRedraw();
  const known = area && outcomes.get(area)?.get(type);
  useEffect(() => {
    if (!area || known) return undefined;
    const ended = new AbortController();
    const finish = (outcome: Outcome): void => {
      if (ended.signal.aborted) return;
      outcomes.set(area, (outcomes.get(area) ?? new Map()).set(type, outcome));
      redraw();
    };
    runJob(film.order({ type }, area), { signal: ended.signal }).then(
      (output) => finish({ output }),
      (error) => finish({ error: messageOf(error) }),
    );
    return () => ended.abort();
  }, [area, type]);
  return known ?? {};
}
