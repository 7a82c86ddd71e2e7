/** Finds the motion that the browser runs, hands it to the clock, and records it. */

import { listen } from '../../../bridge/listen';
import { safely } from '../../../bridge/safely';
import type { Causes } from '../../causes';
import { itemsOf } from '../../dom/items';
import type { Inspection } from '../../inspection';
import { isStandIn } from '../stand-ins';
import { isLive, type Targets } from '../targets';
import { isCssAnimation } from './css-kinds';
import { watchRemovals } from './endings';
import { hideFalseEnds } from './false-ends';
import { type Found, handToClock } from './hand-over';
import { type AnimationRecords, recordAnimations } from './records';
import { createRegistrar } from './registrar';
import { createScanner } from './scanner';
import { recordSmil, type SmilRecords } from './smil-records';
import { repaint } from './timing';
import { transitionPart } from './view-transitions';

const MAX_TAKEN_BY_EVENT = 30;

type StartEvent = Event & { animation?: Animation | null; pseudoElement: string };

export interface BrowserAnimations {
  records: AnimationRecords;
  smilRecords: SmilRecords;
}

export function watchBrowserAnimations(
  inspection: Inspection,
  targets: Targets,
  causes: Causes,
): BrowserAnimations {
  const { signal, hooks } = inspection;
  hideFalseEnds(inspection);
  const records = recordAnimations(inspection, targets, causes, () => listingOld);
  watchRemovals(inspection, targets);
  /** True while we list what was running before the inspection. */
  let listingOld = true;

  let takenByEvent = 0;
  /** During a sync: those that its scan has brought up to date. */
  let justTaken: Set<Animation> | undefined;

  /** All are read before any is slowed: see `hooks/clock/web-animations/`. */
  function take(animations: Animation[], touched = false): void {
    const following: Found[] = [];
    const register = createRegistrar(inspection, animations.length);
    let begun = false;
    for (const animation of animations) {
      if (isStandIn(animation)) continue;
      const before = records.targetOf(animation)?.record;
      const followed = before && isLive(before);
      const isNew = safely(() => records.notice(animation, touched, register));
      if (followed && !touched) continue;
      const { playState } = animation;
      const begins = isNew && playState === 'running' && !listingOld;
      const target = begins ? records.targetOf(animation) : undefined;
      const record = target?.record;
      if (record && !causes.isPassing(record)) begun = true;
      const ranFree = record && !touched && !before && !record.scrollDriven;
      following.push({ animation, playState, ranFree: ranFree ? target : undefined });
    }
    // If this pauses the clock, what has begun is then wound back to its start.
    if (begun) hooks.animationStarted();
    handToClock(hooks, following);
  }

  const smilRecords = recordSmil(inspection, targets, causes, () => listingOld);
  const scanner = createScanner(inspection, causes, () => {
    const roots = inspection.roots().filter((root) => root.isConnected);
    const animations = roots.flatMap((root) => itemsOf(root.getAnimations()));
    takenByEvent = 0;
    take(animations);
    justTaken &&= new Set(animations);
    roots.forEach(smilRecords.scan);
    // When CSS changes an animation that is at rate 0, Chromium draws its start until told again.
    if (hooks.isPaused()) animations.filter(isCssAnimation).forEach(repaint);
  });

  /** The last net: an animation that no scan found is taken before its first frame is painted. */
  function onStart({ animation, pseudoElement }: StartEvent): void {
    // Older browsers do not say which animation an event is about.
    if (animation === undefined) scanner.markChanged();
    if (!animation) return;
    const record = records.targetOf(animation)?.record;
    if (record && isLive(record)) return;
    // A view transition's parts must be found together to make one record, and a crowd is cheaper so.
    const together = transitionPart(pseudoElement) || ++takenByEvent === MAX_TAKEN_BY_EVENT;
    if (!record && together) scanner.scanNow();
    take([animation]);
  }

  inspection.onRoot((root) => {
    listen(root, 'animationstart transitionrun', onStart, signal);
    listen(
      root,
      'loadstart play',
      ({ target }) => {
        if (target instanceof HTMLMediaElement) hooks.followMedia(target);
      },
      signal,
    );
    for (const element of root.querySelectorAll<HTMLMediaElement>('video,audio'))
      hooks.followMedia(element);
  });
  inspection.serve({
    touched(animation, pageRate) {
      records.pageRates.set(animation, pageRate);
      take([animation], true);
    },
    clockChanging: scanner.catchUp,
  });
  inspection.onSync(() => {
    justTaken = new Set();
    scanner.catchUp();
    // The events that end an animation wait for a frame, which a hidden tab does not get.
    for (const { animations } of targets.live()) {
      const [first] = animations;
      if (first && !justTaken.has(first)) safely(() => records.notice(first));
    }
    justTaken = undefined;
    records.reportHeld();
  });

  // The background closes a departed document's records, so one that returns must open them again.
  listen<PageTransitionEvent>(
    window,
    'pageshow',
    ({ persisted }) => {
      if (persisted)
        for (const { record } of targets.live()) inspection.report('animations', record);
    },
    signal,
  );

  scanner.scanNow();
  listingOld = false;
  return { records, smilRecords };
}
