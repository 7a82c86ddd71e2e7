/** One iteration of a recorded animation: its easing, or a script's samples under their fit. */
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { excerpt } from '../../../core/base/excerpt';
import { formatCount, formatNumber } from '../../../core/base/format';
import { clamp } from '../../../core/base/numbers';
import { designCurve } from '../../../core/motion/curves/design';
import type { FittedCurve } from '../../../core/motion/curves/fit';
import { onSamples } from '../../../core/motion/curves/placement';
import {
  bakedPointsOf,
  curveOf,
  soleEasingOf,
  stopsOf,
} from '../../../core/motion/curves/record-curve';
import { fitInputOf } from '../../../core/motion/curves/record-name';
import type { AnimationRecord } from '../../../core/protocol/records/animation';
import { watchFit } from './fits';
import { Graph, GraphPlayhead } from './graph';
import { rangeOf, valuesOf } from './plot';

const MAX_MARKS = 24;
const MAX_EASING_CHARS = 80;

/** What the curve was read from. */
function sourceOf(record: AnimationRecord): string {
  if (record.kind === 'script') return formatCount(record.samples?.length ?? 0, 'sample');
  const count = fitInputOf(record)?.samples.length ?? 0;
  return `its ${formatCount(count, bakedPointsOf(record) ? 'keyframe' : 'linear() stop')}`;
}

function unfittedCaption(record: AnimationRecord, pending: boolean): string {
  if (pending) return `Fitting a curve to ${sourceOf(record)}…`;
  if (record.kind === 'script') {
    return record.state === 'running'
      ? `${sourceOf(record)} so far. Its curve is named when it ends.`
      : `${sourceOf(record)} that no curve fits.`;
  }
  const stops = stopsOf(record).length;
  const easing = soleEasingOf(record);
  if (easing === undefined) return 'Progress through the keyframes, each with its own easing';
  if (easing === 'linear' && stops > 2) {
    return bakedPointsOf(record)
      ? `The values of its ${stops} keyframes`
      : `Progress through ${stops} keyframes, whose values do not follow a single curve`;
  }
  return excerpt(easing, MAX_EASING_CHARS);
}

function FitCaption({ record, fitted }: { record: AnimationRecord; fitted: FittedCurve }): VNode {
  const { fit, base, alias } = fitted;
  let detail = alias;
  if (base.type === 'bezier') detail ??= base.handles.join(', ');
  if (base.type === 'family') {
    const { stiffness, damping } = base.values;
    detail = `damping ratio ${formatNumber(fit.dampingRatio ?? 0)}; at mass 1, stiffness ${stiffness} and damping ${damping}`;
  }
  return (
    <>
      <strong>{fit.name}</strong> {detail && `(${detail}) `}
      <span class="muted">
        {fitInputOf(record)
          ? `fits ${sourceOf(record)} with an error of ${formatNumber(fit.error * 100)}%.`
          : soleEasingOf(record)}
      </span>
    </>
  );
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
  const { pending, fitted } = watchFit(record);
  const overlay = useMemo(
    () => fitted && onSamples(designCurve({ base: fitted.base }), fitted.placement),
    [fitted],
  );
  const { shape, range, marks } = useMemo(() => {
    const shape = curveOf(record);
    const offsets = script ? [] : stopsOf(record).map(({ offset }) => offset);
    return {
      shape,
      range: rangeOf([...valuesOf(shape), ...(record.samples ?? []).map(([, value]) => value)]),
      marks: offsets.length > MAX_MARKS ? undefined : offsets.slice(1, -1),
    };
  }, [record]);

  return (
    <figure class="record-graph">
      <Graph
        label="Progress over time"
        range={range}
        curve={(script && overlay) || shape}
        other={script || !fitted?.fit.error ? undefined : overlay}
        dots={record.samples}
        marks={marks}
        durationMs={record.durationMs}
      >
        {(plot) =>
          playhead !== undefined && <GraphPlayhead plot={plot} curve={shape} t={clamp(playhead)} />
        }
      </Graph>
      <figcaption>
        {fitted ? (
          <FitCaption record={record} fitted={fitted} />
        ) : (
          <span class="muted">{unfittedCaption(record, pending)}</span>
        )}
      </figcaption>
    </figure>
  );
}
