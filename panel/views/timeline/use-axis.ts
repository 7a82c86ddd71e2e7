/** Keeps the axis in step with the page's clock and with the rows. */
import { useSignalEffect } from '@preact/signals';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import { timelineMsAt } from '../../../core/protocol/setting';
import type { Store } from '../../state/store';
import { Axis } from './axis';
import { extentOf, isImported, type Row } from './rows';

/** Keeps the axis's now on the page's clock, a frame at a time while that runs. */
function useNow(store: Store, axis: Axis): void {
  useSignalEffect(() => {
    const setting = store.state.value?.setting;
    if (!setting || store.ended.value) return;
    let frame = 0;
    const tick = (): void => {
      axis.nowMs.value = timelineMsAt(setting, Date.now());
      if (!setting.paused) frame = requestAnimationFrame(tick);
    };
    tick();
    return () => cancelAnimationFrame(frame);
  });
}

/** `done` is false while `rows` are only a part. */
export function useAxis(store: Store, rows: readonly Row[], done: boolean): Axis {
  const axis = useMemo(() => store.remember('timeline.axis', new Axis()).value, [store]);
  useNow(store, axis);
  useLayoutEffect(() => {
    if (done) axis.extent.value = { ...extentOf(rows), live: !isImported(rows.at(-1)?.node) };
  }, [rows, done]);

  // A new page, or a cleared log, is somewhere else on the axis.
  const empty = [store.requests, store.animations, store.inputs].every(
    ({ all }) => all.value.length === 0,
  );
  const firstPageId = store.navigations.all.value[0]?.id;
  const shownPageId = store.remember('timeline.page', firstPageId);
  useLayoutEffect(() => {
    if (!empty && shownPageId.value === firstPageId) return;
    shownPageId.value = firstPageId;
    axis.follow(true);
    axis.measure.value = undefined;
  }, [empty, firstPageId]);

  return axis;
}
