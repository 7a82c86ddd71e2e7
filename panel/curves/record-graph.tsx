/** One iteration of a recorded animation: its easing, or a script's samples under their fit. */
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { clamp } from '../../core/curves/curve';
import type { FittedCurve } from '../../core/curves/fit';
import { curveOf, soleEasingOf, stopsOf } from '../../core/curves/record-curve';
import { fitRecord } from '../../core/curves/record-fit';
import type { AnimationRecord } from '../../core/records/animation';
import { formatCount, formatNumber } from '../kit/format';
import { Graph, GraphPlayhead } from './graph';
import { rangeOf, valuesOf } from './plot';

const MAX_MARKS = 24;
const MAX_EASING_CHARS = 80;

function FitCaption({ record, fitted }: { record: AnimationRecord; fitted?: FittedCurve }): VNode {
  const samples =
    record.kind === 'script'
      ? formatCount(record.samples?.length ?? 0, 'sample')
      : 'its linear() easing';
  if (!fitted) {
    const why =
      record.state === 'running'
        ? 'so far. Its curve is named when it ends.'
        : 'that no curve fits.';
    return <span class="muted">{`${samples} ${why}`}</span>;
  }
  const { fit, base, alias } = fitted;
  let detail = alias;
  if (base.type === 'bezier') detail = base.handles.join(', ');
  if (base.type === 'family') {
    const { stiffness, damping } = base.values;
    detail = `damping ratio ${formatNumber(fit.dampingRatio ?? 0)}; at mass 1, stiffness ${stiffness} and damping ${damping}`;
  }
  return (
    <>
      <strong>{fit.name}</strong> {detail && `(${detail}) `}
      <span class="muted">
        fits {samples} with an error of {formatNumber(fit.error * 100)}%.
      </span>
    </>
  );
}

function easingCaption(record: AnimationRecord): string {
  const easing = soleEasingOf(record);
  if (easing === undefined) return 'Progress through the keyframes, each with its own easing';
  return easing.length > MAX_EASING_CHARS ? `${easing.slice(0, MAX_EASING_CHARS)}…` : easing;
}

/** `playhead` is the time within the iteration, from 0 to 1. */
export function RecordGraph({
  record,
  playhead,
}: {
  record: AnimationRecord;
  playhead?: number;
}): VNode {
  const script = record.kind === 'script';
  const { shape, fitted, range, marks } = useMemo(() => {
    const shape = curveOf(record);
    const offsets = script ? [] : stopsOf(record).map(({ offset }) => offset);
    return {
      shape,
      fitted: script && record.state === 'running' ? undefined : fitRecord(record),
      range: rangeOf([...valuesOf(shape), ...(record.samples ?? []).map(([, value]) => value)]),
      marks: offsets.length > MAX_MARKS ? undefined : offsets.slice(1, -1),
    };
  }, [record]);

  if (record.canvas) {
    return (
      <p class="muted">
        A frame loop draws this canvas. It slows with the page, but what moves inside it has no
        curve to show.
      </p>
    );
  }
  return (
    <figure class="record-graph">
      <Graph
        label="Progress over time"
        range={range}
        curve={script && fitted ? fitted.overlay : shape}
        other={script ? undefined : fitted?.overlay}
        dots={record.samples}
        marks={marks}
        durationMs={record.durationMs}
      >
        {(plot) =>
          playhead !== undefined && <GraphPlayhead plot={plot} curve={shape} t={clamp(playhead)} />
        }
      </Graph>
      <figcaption>
        {script || fitted ? (
          <FitCaption record={record} fitted={fitted} />
        ) : (
          <span class="muted">{easingCaption(record)}</span>
        )}
      </figcaption>
    </figure>
  );
}
