import './timeline.css';
import './detail.css';
import type { VNode } from 'preact';
import { DropZone } from '../../kit/drop-zone';
import { EmptyState } from '../../kit/empty-state';
import { useKeys } from '../../kit/use-keys';
import { filmOf } from '../film/shown-film';
import { FilmViewer } from '../film/viewer';
import { openFile } from '../network/files';
import { Split } from '../split';
import type { View, ViewProps } from '../view';
import { Chart } from './chart';
import { Detail } from './detail';
import { DEFAULT_FILTER } from './filter';
import { TimelineToolbar } from './timeline-toolbar';
import { type Timeline, useTimeline } from './use-timeline';

function NoRows({ timeline: { store, filter, picker } }: { timeline: Timeline }): VNode {
  const hidden = store.animations.all.value.length + store.requests.all.value.length > 0;
  const showAll = (): void => {
    picker.stop();
    filter.value = { ...DEFAULT_FILTER, resources: true };
  };
  const { element } = filter.value;
  const { EmptyLog } = store.profile.parts;
  if (EmptyLog && !hidden) return <EmptyLog store={store} />;
  return element || (hidden && filter.value !== DEFAULT_FILTER) ? (
    <EmptyState
      title={element ? `Nothing has moved in ${element.label}` : 'Nothing matches the filter'}
    >
      <button type="button" onClick={showAll}>
        Show everything
      </button>
    </EmptyState>
  ) : (
    <EmptyState title="No animations or requests yet">
      <p>Hover, click or scroll in the page, and what moves or loads appears here.</p>
      <button type="button" onClick={() => store.send({ type: 'reload' })}>
        Reload and record from the start
      </button>
    </EmptyState>
  );
}

/** Escape undoes one thing at a time. With nothing to undo, it is left to DevTools. */
function escapeFrom({
  axis,
  playhead,
  selected,
  closeDetail,
}: Timeline): (() => unknown) | undefined {
  if (playhead.scrubbedToMs.value !== undefined) return () => playhead.release();
  if (axis.measure.value || axis.measuring.value) {
    return () => {
      axis.measure.value = undefined;
      axis.measuring.value = false;
    };
  }
  return selected && closeDetail;
}

function Keys({ timeline }: { timeline: Timeline }): null {
  useKeys({ Escape: escapeFrom(timeline), r: () => timeline.playhead.replay(timeline.movable) });
  return null;
}

function TimelineView({ store }: ViewProps): VNode {
  const timeline = useTimeline(store);
  const { rows, complete, selected } = timeline;
  const film = filmOf(store).value;
  const viewer = !selected && film?.isOpen.value && <FilmViewer store={store} film={film} />;
  return (
    <DropZone
      hint="Drop a recording or a HAR file to open it"
      onFile={(file) => openFile(store, file)}
    >
      <Keys timeline={timeline} />
      <TimelineToolbar timeline={timeline} />
      <Split
        store={store}
        id={viewer ? 'film' : 'timeline'}
        share={viewer ? 0.5 : 0.62}
        first={
          rows.length === 0 && complete && !film ? (
            <NoRows timeline={timeline} />
          ) : (
            <Chart timeline={timeline} />
          )
        }
        second={selected ? <Detail timeline={timeline} row={selected} /> : viewer}
      />
    </DropZone>
  );
}

export const view: View = { id: 'timeline', title: 'Timeline', order: 10, component: TimelineView };
