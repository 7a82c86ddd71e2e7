/** Follows causes through the page's scripts, and tells the watchers what is running and why. */
import type { Attribution } from '../../../core/motion/causes/attribution';
import type { BridgeToWatchers } from '../../bridge/bridge';
import { listen } from '../../bridge/listen';
import { parse, stringify } from '../../bridge/natives';
import type { PageTime } from '../clock';
import type { Inspection } from '../inspection';
import { patchGetter } from '../patch';
import { hookQuietChanges } from './quiet-changes';
import { hookSchedulers } from './schedulers';
import { Tracker, tracking } from './tracker';

/** The promise settles before the `finish` event, which the watchers hear for themselves. */
function hookFinished(tracker: Tracker, signal: AbortSignal): void {
  const awaited = new WeakSet<Promise<Animation>>();
  async function enterAtEnd(finished: Promise<Animation>): Promise<void> {
    try {
      const json = tracker.watchers.attributionOfEnd(await finished);
      if (!json) return;
      tracker.enterUnlessBusy({ ...(parse(json) as Attribution), asked: new Set() });
    } catch {
      // It was cancelled. The browser marks this promise as handled in any case.
    }
  }
  patchGetter(signal, Animation.prototype, 'finished', (finished) => {
    if (!awaited.has(finished)) void enterAtEnd(finished);
    awaited.add(finished);
    return finished;
  });
}

export function hookCauses(inspection: Inspection, bridge: BridgeToWatchers, time: PageTime): void {
  const { signal } = inspection;
  const { clock } = time;
  const tracker = new Tracker(inspection, bridge.remote);
  tracking.tracker = tracker;
  listen(signal, 'abort', () => {
    tracking.tracker = undefined;
  });

  bridge.serve(
    {
      attributionNow: (eventTarget, messageKey) =>
        stringify(tracker.attributionOfMotion(eventTarget || undefined, messageKey ?? undefined)),
      eventBegan(attributionJson) {
        tracker.mayBeInEvent = true;
        if (attributionJson) tracker.note(parse(attributionJson) as Attribution);
      },
      timelineMsAt: (realMs) => inspection.timelineMs() - (clock.nowMs() - clock.toPageMs(realMs)),
      isSmoothlySlowed: () => clock.rate > 0 && clock.rate < 1 && !inspection.setting.holdFrames,
    },
    signal,
  );
  time.webAnimations.onTouch.add(() => tracker.keepEvent(), signal);
  hookSchedulers(tracker, signal);
  hookFinished(tracker, signal);
  hookQuietChanges(tracker, signal);
}
