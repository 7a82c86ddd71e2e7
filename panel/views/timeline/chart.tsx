/** The rows with their bars, under the ruler. */
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { cycleOf } from '../../../core/motion/story/timing';
import { useSize } from '../../kit/use-size';
import { ROW_HEIGHT_PX, VirtualList } from '../../kit/virtual-list';
import { Filmstrip } from '../film/filmstrip';
import { RequestMenu } from '../network/request-menu';
import { Canvas, type Surface } from './canvas';
import { frameColumns } from './frame-strip';
import { trackGestures } from './gestures';
import { Marks } from './marks';
import { paintBars } from './paint-bars';
import { paintGrid, paintRuler, RULER_HEIGHT_PX } from './paint-ruler';
import { RowCells } from './row-cells';
import { animationsOf, isQuiet, keyOf, type Row, spanOf } from './rows';
import { useHighlight } from './use-highlight';
import type { Timeline } from './use-timeline';
import type { Scale } from './viewport';

export function Chart({ timeline }: { timeline: Timeline }): VNode {
  const { store, axis, playhead, rows, selected, cast, movable: scrubbed } = timeline;
  const box = useRef<HTMLDivElement>(null);
  const ruler = useRef<HTMLDivElement>(null);
  const trackPx = useSize(ruler).widthPx;
  const highlight = useHighlight(store);
  const scaleOf = ({ widthPx }: Surface): Scale => ({ ...axis.viewport.value, widthPx });

  function scrubTo(atMs: number): void {
    if (scrubbed.length > 0) playhead.scrub(scrubbed, Math.max(atMs, cycleOf(scrubbed).startMs));
    else store.showNotice(playhead.whyFixed(cast));
  }

  const gestures = trackGestures({
    axis,
    ruler: () => (ruler.current as HTMLElement).getBoundingClientRect(),
    rowAt(clientY) {
      const topPx = box.current?.querySelector('.virtual-rows')?.getBoundingClientRect().top ?? 0;
      return rows[Math.floor((clientY - topPx) / ROW_HEIGHT_PX)];
    },
    scrubTo: cast.length > 0 ? scrubTo : undefined,
  });

  function onKeyDown(event: KeyboardEvent): void {
    if (!selected || (event.key !== 'ArrowLeft' && event.key !== 'ArrowRight')) return;
    event.preventDefault();
    const open = event.key === 'ArrowRight';
    const { node } = selected;
    // From a group that is folded already, the left arrow goes on to the one above.
    const isShut = rows.some((row) => row.node === node && row.unfolded === false);
    timeline.setUnfolded(isShut && !open ? (node.parent ?? node) : node, open);
  }

  const paintHeader = (surface: Surface): void =>
    paintRuler(
      surface,
      scaleOf(surface),
      frameColumns(store.observations.all.value, scaleOf(surface)),
    );

  const renderOver = (shown: Row[], topPx: number): VNode => (
    <div
      class="timeline-bars"
      aria-hidden="true"
      style={{ top: `${topPx}px`, height: `${shown.length * ROW_HEIGHT_PX}px` }}
    >
      <Canvas
        paint={(surface) => {
          paintGrid(surface, scaleOf(surface));
          paintBars(surface, shown, scaleOf(surface), axis.visibleNowMs.value);
        }}
      />
    </div>
  );

  const column = { role: 'columnheader' } as const;
  const header = (
    <>
      <div {...column} class="timeline-name">
        <span class="visually-hidden">Name</span>
        <span class="ruler-legend muted" aria-hidden="true" hidden={!store.profile.can.clock}>
          Page time
          <br />
          Real frame times
        </span>
      </div>
      <div
        {...column}
        ref={ruler}
        class={scrubbed.length > 0 ? 'timeline-ruler scrubs' : 'timeline-ruler'}
      >
        <span class="visually-hidden">Timing</span>
        <Canvas paint={paintHeader} />
      </div>
    </>
  );

  return (
    <div
      {...gestures}
      ref={box}
      class="fill timeline-chart"
      data-measuring={axis.measuring.value}
      style={{ '--track': `${trackPx}px` }}
    >
      <VirtualList<Row>
        label="Inputs, animations and requests"
        kind="treegrid"
        items={rows}
        keyOf={keyOf}
        selectedKey={selected && keyOf(selected)}
        followEnd={axis.isFollowing.value}
        header={header}
        headerHeightPx={RULER_HEIGHT_PX}
        rowProps={(row) => ({
          class:
            row.type === 'group'
              ? `group ${row.item.type}${isQuiet(row.item) ? ' quiet' : ''}`
              : row.type,
          'aria-level': row.level,
          'aria-expanded': row.unfolded,
        })}
        renderRow={(row) => (
          <RowCells
            store={store}
            row={row}
            onFold={() => timeline.setUnfolded(row.node, !row.unfolded)}
          />
        )}
        renderOver={renderOver}
        onSelect={timeline.select}
        onActivate={(row) => axis.fit(spanOf(row))}
        onHover={(row) => highlight(animationsOf(row))}
        onKeyDown={onKeyDown}
        menuOf={(row) =>
          row.type === 'request' && (
            <RequestMenu store={store} request={row.item} onOpen={() => timeline.select(row)} />
          )
        }
      />
      <Filmstrip store={store} axis={axis} trackPx={trackPx} />
      <Marks
        store={store}
        axis={axis}
        playheadMs={
          scrubbed.length > 0
            ? (playhead.scrubbedToMs.value ?? cycleOf(scrubbed).startMs)
            : undefined
        }
      />
    </div>
  );
}
