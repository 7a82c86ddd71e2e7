/** How far an animation had got when it was cancelled, or its element was removed. */
import type { PageAnimation } from '../../../../core/protocol/records/animation';
import { observe } from '../../../bridge/listen';
import type { Inspection } from '../../inspection';
import { isLive, type Target, type Targets } from '../targets';

type Ending = Pick<PageAnimation, 'state' | 'endMs' | 'cutAt'>;

/** A page removes an element this soon after its exit. */
const JUST_ENDED_MS = 250;

/** A page that hears of the end first may cancel it before we do, so one that had played out is finished. */
export function endingAt(record: PageAnimation, endMs: number): Ending {
  const { state, startMs, delayMs, durationMs, iterations, playbackRate = 1 } = record;
  if (iterations === 'infinite' || !(durationMs * iterations)) return { state: 'cancelled', endMs };
  const stoppedMs = state === 'paused' ? (record.endMs ?? endMs) : endMs;
  const playedMs =
    (stoppedMs - startMs) * Math.abs(playbackRate) - (playbackRate > 0 ? delayMs : 0);
  const cutAt = Math.round((Math.max(playedMs, 0) / (durationMs * iterations)) * 1000) / 1000;
  return cutAt < 1 ? { state: 'cancelled', endMs, cutAt } : { state: 'finished', endMs };
}

/** The browser tells of a cancelled CSS animation a frame late, and lets a Web Animation play on unseen. */
export function watchRemovals(inspection: Inspection, targets: Targets): void {
  const watched = new Set<Target>();
  const latest = new WeakMap<Element, PageAnimation>();

  function isCarriedOff(element: Element, nowMs: number): boolean {
    for (let outer = element.parentElement; outer; outer = outer.parentElement) {
      const record = latest.get(outer);
      if (record && nowMs - (record.endMs ?? nowMs) < JUST_ENDED_MS) return true;
    }
    return false;
  }

  function check(): void {
    let nowMs: number | undefined;
    for (const target of watched) {
      const { record, element } = target;
      if (isLive(record) && element.isConnected) continue;
      watched.delete(target);
      if (!isLive(record) || target.animations[0]?.playState === 'finished') continue;
      nowMs ??= inspection.hooks.timelineMs();
      Object.assign(record, endingAt(record, Math.max(nowMs, record.startMs)));
      if (record.state === 'cancelled') record.unseen = 'removed';
      if (record.state === 'cancelled' && isCarriedOff(element, nowMs)) record.carriedOff = true;
      inspection.report('animations', record);
    }
  }

  targets.onAdd((target) => {
    const { kind, iterations, scrollDriven } = target.record;
    const ends = iterations !== 'infinite' && !scrollDriven;
    if (ends && /^(css|web)-/.test(kind) && target.element.isConnected) {
      watched.add(target);
      latest.set(target.element, target.record);
    }
    if (watched.size % 1000 === 999) check();
  });
  inspection.onRoot((root) =>
    observe(root, { childList: true, subtree: true }, check, inspection.signal),
  );
}
