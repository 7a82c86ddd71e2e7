/** The timeline view's state: its rows, what is selected, and the axis. */
import type { Signal } from '@preact/signals';
import { useCallback, useEffect, useMemo } from 'preact/hooks';
import { motionOf } from '../../../core/motion/story/motions';
import type { Group, StoryNode } from '../../../core/motion/story/nodes';
import type { Story } from '../../../core/motion/story/story';
import type { AnimationRecord } from '../../../core/protocol/records/animation';
import { useSliced } from '../../kit/use-sliced';
import type { Store } from '../../state/store';
import { useTarget } from '../view';
import type { Axis } from './axis';
import { castOf } from './cast';
import { DEFAULT_FILTER, type RowFilter } from './filter';
import { Picker } from './picker';
import { Playhead } from './playhead';
import { buildRows, type Row, type RowSources, rowOf, spanOf } from './rows';
import { type Selection, selectionOf } from './selection';
import { useAxis } from './use-axis';
import { useStory } from './use-story';

export interface Timeline {
  store: Store;
  axis: Axis;
  playhead: Playhead;
  filter: Signal<RowFilter>;
  picker: Picker;
  story: Story;
  rows: Row[];
  /** False while the first pass over a long log is under way. */
  complete: boolean;
  selected: Row | undefined;
  /** The selection and all that started with it: what scrub and replay act on. */
  cast: AnimationRecord[];
  /** Those of them that the page can still move. None, if the selection itself cannot be moved. */
  movable: AnimationRecord[];
  select(row: Row): void;
  /** Opens the folds around it, and selects it. `member` is the record that its details show. */
  reveal(node: StoryNode, member?: AnimationRecord): void;
  closeDetail(): void;
  /** For a group, or for the nearest one above a node. */
  setUnfolded(node: StoryNode, unfolded: boolean): void;
}

/** The story may be a pass behind the log, so the record itself is read from the log. */
function resolve(store: Store, story: Story, { type, id }: Selection): Row | undefined {
  if (type === 'request') {
    const [item, node] = [store.requests.get(id), story.requests.get(id)];
    return item && node && { type, item, node };
  }
  if (type === 'animation') {
    const item = store.animations.get(id);
    return item && { type, item, node: story.motions.get(id) ?? motionOf([item]) };
  }
  const group = story.groups.get(id);
  return group && rowOf(group);
}

function groupsAround(node: StoryNode | undefined): Group[] {
  if (!node) return [];
  const above = groupsAround(node.parent);
  return node.type === 'motion' || node.type === 'request' ? above : [node, ...above];
}

export function useTimeline(store: Store): Timeline {
  const playhead = useMemo(() => new Playhead(store), [store]);
  const filter = store.remember(
    'timeline.filter',
    store.profile.can.initiators ? DEFAULT_FILTER : { ...DEFAULT_FILTER, resources: true },
  );
  const selection = selectionOf(store);
  const unfolded = store.remember('timeline.unfolded', new Map<string, boolean>());

  const picker = useMemo(
    () => store.remember('timeline.picker', new Picker(store, filter)).value,
    [store],
  );
  const { result: story, done: grouped } = useStory(store);
  const sources = useMemo(() => ({ story, unfolded: unfolded.value }), [story, unfolded.value]);
  const filtered = useCallback((from: RowSources) => buildRows(from, filter.value), [filter.value]);
  const { result: rows, done } = useSliced(sources, filtered);

  const axis = useAxis(store, rows, done);

  const selected = selection.value && resolve(store, story, selection.value);
  const cast = useMemo(() => castOf(selected?.node, story), [selected?.node, story]);
  useEffect(() => () => void playhead.release(), [cast[0]?.id]);
  useEffect(() => playhead.watch(cast), [cast[0]?.id, cast.at(-1)?.id, cast.length]);
  useEffect(() => playhead.followPause(), [playhead]);
  const own = selected?.node.type === 'motion' ? selected.node.members : cast;
  const movable = playhead.movable(own).length > 0 ? playhead.movable(cast) : [];

  function select(row: Row): void {
    selection.value = { type: row.type, id: row.item.id };
    axis.show(spanOf(row));
  }

  function reveal(node: StoryNode, member?: AnimationRecord): void {
    const opened = groupsAround(node.parent).map(({ id }) => [id, true] as const);
    unfolded.value = new Map([...unfolded.value, ...opened]);
    select(
      member && node.type === 'motion' ? { type: 'animation', item: member, node } : rowOf(node),
    );
  }

  function closeDetail(): void {
    selection.value = undefined;
    document.querySelector<HTMLElement>('.timeline-chart .virtual-list')?.focus();
  }

  function setUnfolded(node: StoryNode, open: boolean): void {
    const [group] = groupsAround(node);
    if (!group) return;
    unfolded.value = new Map(unfolded.value).set(group.id, open);
    if (!open && groupsAround(selected?.node).includes(group)) select(rowOf(group));
  }

  const arrived = store.remember<string | undefined>('timeline.arrived', undefined);
  useTarget(store, 'timeline', ({ animationId }) => {
    arrived.value = animationId;
  });
  useEffect(() => {
    const item = grouped ? store.animations.get(arrived.value) : undefined;
    if (!item) return;
    arrived.value = undefined;
    picker.stop();
    filter.value = { ...filter.value, text: '', animations: true };
    reveal(story.motions.get(item.id) ?? motionOf([item]), item);
  }, [arrived.value, grouped]);

  const complete = done && grouped;
  return {
    store,
    axis,
    playhead,
    filter,
    picker,
    story,
    rows,
    complete,
    selected,
    cast,
    movable,
    select,
    reveal,
    closeDetail,
    setUnfolded,
  };
}
