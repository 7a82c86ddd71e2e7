import { Maximize2, Radio, Ruler, ZoomIn, ZoomOut } from 'lucide-preact';
import type { VNode } from 'preact';
import { FilterBox } from '../../kit/filter-box';
import { IconButton } from '../../kit/icon-button';
import { Chip } from '../../kit/toggle';
import { Separator, Spacer, Toolbar } from '../../kit/toolbar';
import { useKeys } from '../../kit/use-keys';
import { StretchButton } from '../film/controls';
import { RecordingButtons } from '../network/file-buttons';
import { ElementPicker } from './element-picker';
import type { RowFilter } from './filter';
import type { Timeline } from './use-timeline';

const ZOOM_STEP = 1.5;
const PAN_STEP = 0.15;
const KINDS = [
  ['animations', 'Animations', 'CSS, Web Animations, view transitions, SMIL and script'],
  ['requests', 'Requests', 'fetch, XHR, beacons and sockets'],
  ['resources', 'Resources', 'Documents, scripts, images and other files. Needs wire details.'],
] as const;

export function TimelineToolbar({ timeline }: { timeline: Timeline }): VNode {
  const { store, axis, filter } = timeline;
  const { can } = store.profile;
  const change = (changes: Partial<RowFilter>): void => {
    filter.value = { ...filter.value, ...changes };
  };
  const zoomIn = (): void => axis.zoom(ZOOM_STEP);
  const zoomOut = (): void => axis.zoom(1 / ZOOM_STEP);
  const fit = (): void => axis.fitAll();
  const follow = (): void => axis.follow(!axis.isFollowing.value);
  const measure = (): void => axis.toggleMeasuring();
  useKeys({
    w: zoomIn,
    '+': zoomIn,
    s: zoomOut,
    '-': zoomOut,
    a: () => axis.pan(-PAN_STEP),
    d: () => axis.pan(PAN_STEP),
    f: fit,
    l: follow,
    m: measure,
  });
  return (
    <Toolbar label="Timeline">
      {can.animations && <ElementPicker timeline={timeline} />}
      <FilterBox
        label="Filter the timeline"
        title="Type words from an input, element, component, property or URL. Put a minus sign before a word to hide the rows that match it."
        value={filter.value.text}
        onInput={(text) => change({ text })}
      />
      {can.animations &&
        KINDS.map(([kind, label, title]) => (
          <Chip
            key={kind}
            label={label}
            title={title}
            checked={filter.value[kind]}
            onChange={(on) => change({ [kind]: on })}
          />
        ))}
      <Spacer />
      <span class="timeline-tools">
        <IconButton
          icon={Radio}
          label="Follow live"
          title="Follow live: keep the latest activity in sight (L)"
          pressed={axis.isFollowing.value}
          onClick={follow}
        >
          Live
        </IconButton>
        <IconButton icon={ZoomOut} label="Zoom out" title="Zoom out (S)" onClick={zoomOut} />
        <IconButton icon={ZoomIn} label="Zoom in" title="Zoom in (W)" onClick={zoomIn} />
        <IconButton
          icon={Maximize2}
          label="Fit everything"
          title="Fit everything (F)"
          onClick={fit}
        />
        <IconButton
          icon={Ruler}
          label="Measure"
          title="Measure: drag from one bar’s edge to another’s (M, or Shift + drag)"
          pressed={axis.measuring.value}
          onClick={measure}
        />
        <Separator />
        {can.clock && <StretchButton store={store} />}
        <RecordingButtons store={store} />
      </span>
    </Toolbar>
  );
}
