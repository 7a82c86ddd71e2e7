/** Hears the user's events once each, in whichever root, and ties their handlers to an action. */
import { listen } from '../../../bridge/listen';
import { inNextTask } from '../../../bridge/task';
import type { Inspection } from '../../inspection';
import type { Present } from '../present';
import type { Action } from './action';

/**
 * `news`: timing may blame it for what follows. `part`: more of the same action. `aside`: it says
 * nothing of why the focus moves or a field changes next.
 */
type Weight = 'news' | 'part' | 'aside';

export interface Hearing {
  inspection: Inspection;
  present: Present;
  /** `types` are separated by white space. `actionOf` says whose event it is. */
  on<E extends Event = Event>(
    types: string,
    weight: Weight,
    actionOf: (event: E) => Action | undefined,
  ): void;
  /** The action whose default, such as a move of the focus, the browser may be carrying out. */
  justNow(): Action | undefined;
  /** The last press, key or wheel, if it has sent an event within this time. */
  latest(withinRealMs: number): Action | undefined;
}

/** These may stop at a shadow root. The rest all reach the window. */
const STAYS_IN_ROOT =
  /^((pointer|mouse)(over|out|enter|leave)|focus(in|out)?|blur|scroll(end)?|change|submit|(before)?toggle)$/;

export function createHearing(inspection: Inspection, present: Present): Hearing {
  const { signal } = inspection;
  const heard = new WeakSet<Event>();
  const inRoots: [type: string, listener: (event: Event) => void][] = [];
  let latest: Action | undefined;
  let last: { action: Action; event: Event } | undefined;

  // Roots that are there already are walked once all the listeners are known.
  queueMicrotask(() =>
    inspection.onRoot((root) => {
      if (root === document) return;
      for (const [type, listener] of inRoots) listen(root, type, listener, signal);
    }),
  );

  return {
    inspection,
    present,
    on<E extends Event>(
      types: string,
      weight: Weight,
      actionOf: (event: E) => Action | undefined,
    ): void {
      const listener = (event: Event): void => {
        // The window's own `focus` is no input, and Chromium never marks its dispatch as over.
        if (!event.isTrusted || event.target === window || heard.has(event)) return;
        heard.add(event);
        const action = actionOf(event as E);
        if (!action) return;
        present.during(event, action.attribution, weight === 'news');
        if (weight === 'aside') return;
        action.lastRealMs = performance.now();
        latest = action;
        last = { action, event };
        inNextTask(() => {
          if (last?.event === event) last = undefined;
        });
      };
      const names = types.split(/\s+/);
      listen(window, names.join(' '), listener, signal);
      for (const type of names) if (STAYS_IN_ROOT.test(type)) inRoots.push([type, listener]);
    },
    latest: (withinRealMs) => (latest?.isWithin(withinRealMs) ? latest : undefined),
    justNow: () => last?.action,
  };
}
