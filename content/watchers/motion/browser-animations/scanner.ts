/**
 * Decides when to look for new animations. No event marks their creation (`animationstart` comes
 * after the delay), and Chromium's `getAnimations()` takes 73 ms with 1,000 running. So look only
 * after something changed, in the next frame, and rest in proportion to what the last look cost.
 */

import { listen } from '../../../bridge/listen';
import { realTimeMs } from '../../../bridge/natives';
import { setRealTimeout } from '../../../bridge/real-timers';
import { safely } from '../../../bridge/safely';
import { inNextFrame, inNextTask } from '../../../bridge/task';
import type { Causes } from '../../causes';
import type { Inspection } from '../../inspection';

export interface Scanner {
  /** Looks now if anything has changed, rested or not. */
  catchUp(): void;
  scanNow(): void;
  markChanged(): void;
}

/** At most one part in this many of the page's time goes to scanning. */
const REST_FACTOR = 20;
/** A look this cheap needs no rest, and mostly pays for a style pass that the frame needed anyway. */
const FREE_MS = 2;
const FRAME_WAIT_MS = 50;
const STATE_EVENTS =
  'pointerover pointerout pointerdown pointerup focusin focusout input change toggle scrollend load';

export function createScanner(inspection: Inspection, causes: Causes, scan: () => void): Scanner {
  const { signal } = inspection;
  let changed = false;
  let scheduled = false;
  let restUntilMs = 0;
  let insideFrame = false;

  const observer = new MutationObserver((mutations) => {
    noteChanges(mutations);
    markChanged();
  });

  function noteChanges(mutations: MutationRecord[]): void {
    if (mutations.length > 0) safely(() => causes.changes.mutated(mutations, causes.attribution()));
  }

  function scanNow(): void {
    if (signal.aborted) return;
    const startMs = realTimeMs();
    changed = false;
    // A script that is still running may have made changes that no observer has been told of.
    noteChanges(observer.takeRecords());
    safely(scan);
    causes.changes.clear();
    const endMs = realTimeMs();
    // On a paused page, a frame that an animation plays unseen may stay on Chromium's screen.
    const rests = endMs - startMs > FREE_MS && !inspection.hooks.isPaused();
    restUntilMs = rests ? endMs + (endMs - startMs) * REST_FACTOR : 0;
  }

  function catchUp(): void {
    if (changed) scanNow();
  }

  function whenDue(): void {
    scheduled = false;
    if (realTimeMs() >= restUntilMs) catchUp();
    else if (changed) markChanged();
  }

  function markChanged(): void {
    changed = true;
    if (scheduled) return;
    scheduled = true;
    const restMs = restUntilMs - realTimeMs();
    if (restMs > 0 || document.hidden) setRealTimeout(whenDue, restMs);
    // What a frame callback starts begins in this frame, and may be over by the next.
    else if (insideFrame) inNextTask(whenDue);
    else inNextFrame(whenDue, FRAME_WAIT_MS);
  }

  function frameCallbackEnded(): void {
    if (insideFrame) return;
    insideFrame = true;
    inNextTask(() => {
      insideFrame = false;
    });
  }

  signal.addEventListener('abort', () => observer.disconnect());
  inspection.serve({ frameCallbackEnded, restyled: markChanged });
  inspection.onRoot((root) => {
    observer.observe(root, { attributes: true, childList: true, subtree: true });
    listen(root, STATE_EVENTS, markChanged, signal);
    markChanged();
  });
  listen(window, 'resize hashchange pagereveal visibilitychange', markChanged, signal);

  return { catchUp, scanNow, markChanged };
}
