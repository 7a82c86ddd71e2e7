/** The lines across all rows: navigations, now, the playhead, the cursor and a measure. */
import type { ComponentChildren, VNode } from 'preact';
import { formatMoment, formatMs } from '../../../core/base/format';
import { clamp } from '../../../core/base/numbers';
import type { Store } from '../../state/store';
import type { Axis } from './axis';
import { frameColumns } from './frame-strip';
import type { Viewport } from './viewport';

const MAX_NAVIGATIONS = 40;

const shareAt = (view: Viewport, atMs: number): number => (atMs - view.startMs) / view.spanMs;

interface LineProps {
  view: Viewport;
  atMs: number | undefined;
  kind: string;
  children?: ComponentChildren;
}

function Line({ view, atMs, kind, children }: LineProps): VNode | null {
  const share = shareAt(view, atMs ?? Number.NaN);
  if (!(share >= 0 && share <= 1)) return null;
  return (
    <div class={`mark ${kind} ${share > 0.7 ? 'flipped' : ''}`} style={{ left: `${share * 100}%` }}>
      {children && <span>{children}</span>}
    </div>
  );
}

function Measure({ axis }: { axis: Axis }): VNode | null {
  const measure = axis.measure.value;
  if (!measure) return null;
  const [from, to] = [measure.startMs, measure.endMs]
    .map((atMs) => clamp(shareAt(axis.viewport.value, atMs), -0.01, 1.01))
    .sort((a, b) => a - b) as [number, number];
  if (to < 0 || from > 1) return null;
  return (
    <div class="measure" style={{ left: `${from * 100}%`, width: `${(to - from) * 100}%` }}>
      <output aria-label="Measured time">
        {formatMs(Math.abs(measure.endMs - measure.startMs))}
      </output>
    </div>
  );
}

interface Props {
  store: Store;
  axis: Axis;
  playheadMs: number | undefined;
}

function Cursor({ store, axis }: Omit<Props, 'playheadMs'>): VNode | null {
  const atMs = axis.cursorMs.value;
  if (atMs === undefined) return null;
  const instant = { startMs: atMs, spanMs: 0.001, widthPx: 1 };
  const [frameMs] = frameColumns(store.observations.all.value, instant);
  return (
    <Line view={axis.viewport.value} atMs={atMs} kind="cursor">
      {formatMoment(atMs)}
      {frameMs ? ` · frame ${formatMs(frameMs)}` : ''}
    </Line>
  );
}

export function Marks({ store, axis, playheadMs }: Props): VNode {
  const view = axis.viewport.value;
  const navigations = store.navigations.all.value
    .filter(({ startMs }) => startMs >= view.startMs && startMs <= view.startMs + view.spanMs)
    .slice(-MAX_NAVIGATIONS);
  return (
    <div class="timeline-marks">
      {navigations.map(({ id, startMs, url }) => (
        <Line key={id} view={view} atMs={startMs} kind="navigation">
          {url.replace(/^https?:\/\//, '')}
        </Line>
      ))}
      <Line view={view} atMs={axis.visibleNowMs.value} kind="now" />
      <Line view={view} atMs={playheadMs} kind="playhead" />
      <Measure axis={axis} />
      <Cursor store={store} axis={axis} />
    </div>
  );
}
