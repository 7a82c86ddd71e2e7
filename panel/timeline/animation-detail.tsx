import { computed } from '@preact/signals';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { AnimationRecord } from '../../core/records/animation';
import { RecordGraph } from '../curves/record-graph';
import { RecordFindings } from '../findings/row-findings';
import { Facts } from '../kit/facts';
import { formatMs, formatNumber } from '../kit/format';
import { LinkButton } from '../kit/link-button';
import { formatMoment, kindOf, requestName } from './describe';
import { HeroBoxes } from './hero-boxes';
import { Keyframes } from './keyframes';
import { responseBefore } from './response-before';
import { phaseAt, timingOf } from './timing';
import type { Timeline } from './use-timeline';

interface Props {
  timeline: Timeline;
  record: AnimationRecord;
}

function LiveGraph({ timeline: { axis, playhead }, record }: Props): VNode {
  const phase = useMemo(() => {
    const timing = timingOf(record);
    return computed(() => {
      if (record.scrollDriven || record.imported) return undefined;
      const scrubbedToMs = playhead.scrubbedToMs.value;
      if (scrubbedToMs !== undefined && record.kind !== 'script')
        return phaseAt(record, timing, scrubbedToMs);
      if (record.state === 'paused') return phaseAt(record, timing, record.endMs ?? timing.startMs);
      return record.state === 'running' ? phaseAt(record, timing, axis.nowMs.value) : undefined;
    });
  }, [record]);
  return <RecordGraph record={record} playhead={phase.value} />;
}

/** A moment, and how long after a response it came. */
function Moment({ timeline, atMs }: { timeline: Timeline; atMs: number }): VNode {
  const cause = responseBefore(timeline.store.requests.all.value, atMs);
  return (
    <>
      {formatMoment(atMs)}
      {cause && (
        <span class="muted">
          , {formatMs(cause.gapMs)} after{' '}
          <LinkButton onClick={() => timeline.select({ type: 'request', item: cause.request })}>
            {requestName(cause.request)}
          </LinkButton>
        </span>
      )}
    </>
  );
}

export function AnimationDetail({ timeline, record }: Props): VNode {
  const { iterations, direction, fill, playbackRate, fromBox, toBox, easing } = record;
  const { endMs } = timingOf(record);
  return (
    <>
      <div class="animation-summary">
        {!record.canvas && <LiveGraph timeline={timeline} record={record} />}
        <Facts
          facts={{
            Kind: `${kindOf(record)}, ${record.state}${record.edited ? ', edited' : ''}`,
            Duration: record.scrollDriven
              ? 'Follows the scroll position'
              : formatMs(record.durationMs),
            Delay: record.delayMs !== 0 && formatMs(record.delayMs),
            Iterations:
              iterations !== 1 &&
              (iterations === 'infinite' ? iterations : formatNumber(iterations)),
            Easing: record.kind !== 'script' && <code>{easing}</code>,
            Direction: direction !== 'normal' && direction,
            Fill: fill !== 'none' && fill !== 'auto' && fill,
            Rate: playbackRate !== undefined && `${formatNumber(playbackRate)}×`,
            Properties: record.properties.length > 0 && <code>{record.properties.join(', ')}</code>,
            Start: <Moment timeline={timeline} atMs={record.startMs} />,
            [record.state === 'paused' ? 'Paused' : 'End']: record.state !== 'running' &&
              Number.isFinite(endMs) && <Moment timeline={timeline} atMs={endMs} />,
            Frame: record.frameUrl,
          }}
        />
      </div>
      <RecordFindings store={timeline.store} record={record} />
      {(fromBox || toBox) && <HeroBoxes from={fromBox} to={toBox} />}
      <Keyframes keyframes={record.keyframes ?? []} />
    </>
  );
}
