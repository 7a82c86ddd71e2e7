/** The timeline view's state: its rows, what is selected, and the axis. */
import { type Signal, useSignalEffect } from '@preact/signals';
import { useCallback, useEffect, useLayoutEffect, useMemo } from 'preact/hooks';
import type { AnimationRecord } from '../../core/records/animation';
import { timelineMsAt } from '../../core/setting';
import { useSliced } from '../kit/use-sliced';
import type { Store } from '../store';
import { useTarget } from '../view';
import { Axis } from './axis';
import { type Grouping, groupAnimations } from './groups';
import { Playhead } from './playhead';
import {
  animationsOf,
  buildRows,
  DEFAULT_FILTER,
  extentOf,
  isImported,
  type Row,
  type RowFilter,
  type RowSources,
  spanOf,
} from './rows';
import { type Selection, selectionOf } from './selection';

export interface Timeline {
  store: Store;
  axis: Axis;
  playhead: Playhead;
  filter: Signal<RowFilter>;
  rows: Row[];
  /** False while the first pass over a long log is under way. */
  complete: boolean;
  selected: Row | undefined;
  /** The selection and all that started with it: what scrub and replay act on. */
  cast: AnimationRecord[];
  select(row: Row): void;
  closeDetail(): void;
  /** For a group, or for one of its members. */
  setUnfolded(row: Row, unfolded: boolean): void;
}

function resolve(store: Store, grouping: Grouping, { type, id }: Selection): Row | undefined {
  if (type === 'request') {
    const item = store.requests.get(id);
    return item && { type, item };
  }
  if (type === 'animation') {
    const item = store.animations.get(id);
    return item && { type, item };
  }
  const item = grouping.byAnimationId.get(id);
  return item && { type, item };
}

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

export function useTimeline(store: Store): Timeline {
  const axis = useMemo(() => store.remember('timeline.axis', new Axis()).value, [store]);
  const playhead = useMemo(() => new Playhead(store), [store]);
  const filter = store.remember('timeline.filter', DEFAULT_FILTER);
  const selection = selectionOf(store);
  const unfolded = store.remember('timeline.unfolded', new Map<string, boolean>());
  useNow(store, axis);

  const { result: grouping, done: grouped } = useSliced(
    store.animations.all.value,
    groupAnimations,
  );
  const requests = store.requests.all.value;
  const sources = useMemo(
    () => ({ groups: grouping.groups, requests, unfolded: unfolded.value }),
    [grouping, requests, unfolded.value],
  );
  const filtered = useCallback((from: RowSources) => buildRows(from, filter.value), [filter.value]);
  const { result: rows, done } = useSliced(sources, filtered);

  useLayoutEffect(() => {
    if (done) axis.extent.value = { ...extentOf(rows), live: !isImported(rows.at(-1)) };
  }, [rows, done]);

  // A new page, or a cleared log, is somewhere else on the axis.
  const empty = requests.length + store.animations.all.value.length === 0;
  const firstPageId = store.navigations.all.value[0]?.id;
  const shownPageId = store.remember('timeline.page', firstPageId);
  useLayoutEffect(() => {
    if (!empty && shownPageId.value === firstPageId) return;
    shownPageId.value = firstPageId;
    axis.follow(true);
    axis.measure.value = undefined;
  }, [empty, firstPageId]);

  const selected = selection.value && resolve(store, grouping, selection.value);
  const group =
    selected?.type === 'request' ? undefined : grouping.byAnimationId.get(selected?.item.id ?? '');
  useEffect(() => () => void playhead.release(), [group?.id]);

  function select(row: Row): void {
    selection.value = { type: row.type, id: row.item.id };
    axis.show(spanOf(row));
  }

  function closeDetail(): void {
    selection.value = undefined;
    document.querySelector<HTMLElement>('.timeline-chart .virtual-list')?.focus();
  }

  function setUnfolded(row: Row, open: boolean): void {
    const item = row.type === 'request' ? undefined : grouping.byAnimationId.get(row.item.id);
    if (!item || item.members.length < 2) return;
    unfolded.value = new Map(unfolded.value).set(item.id, open);
    if (!open && item === group) select({ type: 'group', item });
  }

  const arrived = store.remember<string | undefined>('timeline.arrived', undefined);
  useTarget(store, 'timeline', ({ animationId }) => {
    arrived.value = animationId;
  });
  useEffect(() => {
    const item = grouped ? store.animations.get(arrived.value) : undefined;
    if (!item) return;
    arrived.value = undefined;
    filter.value = { ...filter.value, text: '', animations: true };
    setUnfolded({ type: 'animation', item }, true);
    select({ type: 'animation', item });
  }, [arrived.value, grouped]);

  const cast = group?.members ?? animationsOf(selected);
  const complete = done && grouped;
  return {
    store,
    axis,
    playhead,
    filter,
    rows,
    complete,
    selected,
    cast,
    select,
    closeDetail,
    setUnfolded,
  };
}
