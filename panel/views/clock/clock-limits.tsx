/** Where the page differs from what the clock's bar says. The button is there only while it does. */
import { Info } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { formatMs, formatNumber } from '../../../core/base/format';
import { rateOf, timelineMsAt } from '../../../core/protocol/setting';
import { Popover } from '../../kit/popover';
import { useRedraw } from '../../kit/use-redraw';
import type { Store } from '../../state/store';
import type { ViewProps } from '../view';
import { controlsOf } from './actions';

/** Browsers play media no slower than this. */
const MAX_MEDIA_DILATION = 16;
/** Less seldom matters to a token or a signature. */
const NOTABLE_LAG_MS = 30_000;
const REFRESH_MS = 1000;

/** How far page time has fallen behind real time since the tab's document came. */
function useDateLagMs(store: Store): number {
  const setting = store.state.value?.setting;
  const navigationId = store.navigations.all.value.at(-1)?.id;
  const start = useRef<{ navigationId?: string; gapMs: number } | undefined>(undefined);
  const redraw = useRedraw();
  const drifting = setting !== undefined && rateOf(setting) !== 1;
  useEffect(() => {
    if (!drifting) return;
    const timer = setInterval(redraw, REFRESH_MS);
    return () => clearInterval(timer);
  }, [drifting]);

  if (!setting || store.ended.value) return 0;
  const gapMs = Date.now() - timelineMsAt(setting, Date.now());
  // A cleared log has no navigation, and the same document.
  if (!start.current || (navigationId && navigationId !== start.current.navigationId)) {
    start.current = { navigationId, gapMs };
  }
  return gapMs - start.current.gapMs;
}

export function ClockLimits({ store }: ViewProps): VNode {
  const { dilation } = controlsOf(store);
  const lagMs = useDateLagMs(store);
  const limits = [
    dilation > MAX_MEDIA_DILATION &&
      `Video and audio slow by at most ${MAX_MEDIA_DILATION}×, so at ${formatNumber(dilation)}× they run ahead of the page.`,
    Math.abs(lagMs) >= NOTABLE_LAG_MS &&
      `The page’s Date is about ${formatMs(Math.round(Math.abs(lagMs) / 1000) * 1000)} ${lagMs > 0 ? 'behind' : 'ahead of'} the real one, so tokens, signed requests and countdowns may disagree with a server. Reload the page to correct it.`,
  ].filter((limit) => limit !== false);
  return (
    <span class="clock-limits">
      {limits.length > 0 && (
        <Popover icon={Info} label="What differs from this clock">
          {limits.map((limit, index) => (
            <p key={index}>{limit}</p>
          ))}
        </Popover>
      )}
    </span>
  );
}
