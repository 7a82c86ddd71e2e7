/** Follows causes through the page's scripts, and tells the watchers what is running and why. */
import type { Lead } from '../../../core/causes/lead';
import type { BridgeToWatchers } from '../../bridge/bridge';
import { listen } from '../../bridge/listen';
import { parse, stringify } from '../../bridge/natives';
import { safely } from '../../bridge/safely';
import type { PageTime } from '../clock';
import type { Inspection } from '../inspection';
import { patchGetter, patchMethod, patchSetter } from '../patch';
import { hookSchedulers } from './schedulers';
import { Tracker, tracking } from './tracker';

/** The promise settles before the `finish` event, which the watchers hear for themselves. */
function hookFinished(tracker: Tracker, signal: AbortSignal): void {
  const awaited = new WeakSet<Promise<Animation>>();
  async function enterAtEnd(finished: Promise<Animation>): Promise<void> {
    try {
      const json = tracker.watchers.leadOfEnd(await finished);
      if (!json) return;
      tracker.enterUnlessBusy({ ...(parse(json) as Lead), asked: new Set() });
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

/** What a script does that changes no node, and shows only in a later event. */
function hookQuietChanges(tracker: Tracker, signal: AbortSignal): void {
  const { watchers } = tracker;
  const tell = (call: () => void): void =>
    safely(() => {
      tracker.now();
      call();
    });
  const thenTell =
    <T>(call: (self: T) => void) =>
    (proceed: () => unknown, self: T): unknown => {
      const result = proceed();
      tell(() => call(self));
      return result;
    };
  const scrolled = (): void => watchers.scriptScrolled();
  for (const name of ['scroll', 'scrollTo', 'scrollBy'] as const) {
    patchMethod(signal, window, name, thenTell(scrolled));
    patchMethod(signal, Element.prototype, name, thenTell(scrolled));
  }
  patchMethod(signal, Element.prototype, 'scrollIntoView', thenTell(scrolled));
  for (const name of ['scrollTop', 'scrollLeft'] as const) {
    patchSetter(signal, Element.prototype, name, (set, _element, value) => {
      set(value);
      tell(scrolled);
    });
  }
  for (const name of ['beginElement', 'beginElementAt'] as const)
    patchMethod(signal, SVGAnimationElement.prototype, name, thenTell(watchers.beganSmil));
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
      leadNow: (eventTarget, messageKey) =>
        stringify(tracker.leadOfMotion(eventTarget || undefined, messageKey ?? undefined)),
      eventBegan(leadJson) {
        tracker.mayBeInEvent = true;
        if (leadJson) tracker.note(parse(leadJson) as Lead);
      },
      timelineMsAt: (realMs) => inspection.timelineMs() - (clock.nowMs() - clock.toPageMs(realMs)),
      isSmoothlySlowed: () => clock.rate > 0 && clock.rate < 1 && !inspection.setting.holdFrames,
    },
    signal,
  );
  // The call that tells the watchers would hide the present event from both worlds.
  time.webAnimations.onTouch.add(() => tracker.now(), signal);
  hookSchedulers(tracker, signal);
  hookFinished(tracker, signal);
  hookQuietChanges(tracker, signal);
}
