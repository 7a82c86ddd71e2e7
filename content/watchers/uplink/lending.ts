/** Lends the hooks what the page may have wrapped or replaced. In this world it is untouched. */
import type { BridgeToHooks } from '../../bridge/bridge';
import { ownTimers } from '../../bridge/real-timers';

export function lendNatives(bridge: BridgeToHooks, signal: AbortSignal): void {
  bridge.serve(
    {
      lendsTimers: () => true,
      startTimer(kind, delayMs) {
        const fire = (timeMs = 0): void => bridge.remote.timerFired(kind, id, timeMs);
        const id: number = ownTimers.start(kind, fire, delayMs);
        return id;
      },
      stopTimer(kind, id) {
        ownTimers.stop(kind, id);
        return true;
      },
      showXhr: () => bridge.remote.xhrShown(new window.XMLHttpRequest()),
    },
    signal,
  );
}
