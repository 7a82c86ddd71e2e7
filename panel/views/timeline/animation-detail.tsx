import { computed } from '@preact/signals';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatMoment, formatMs, formatNumber } from '../../../core/base/format';
import type { Motion } from '../../../core/motion/story/nodes';
import { phaseAt, timingOf } from '../../../core/motion/story/timing';
import { animationName, fateOf, kindOf, requestName } from '../../../core/motion/story/words';
import type { AnimationRecord } from '../../../core/protocol/records/animation';
import { Facts } from '../../kit/facts';
import { LinkButton } from '../../kit/link-button';
import { Chip } from '../../kit/toggle';
import { SlowedNotice } from '../clock/true-frames';
import { EasingFact } from '../curves/easing-fact';
import { RecordGraph } from '../curves/record-graph';
import { RecordFindings } from '../findings/row-findings';
import { SourceOf } from '../sources/source-of';
import { CauseLink } from './cause-link';
import { HeroBoxes } from './hero-boxes';
import { Keyframes } from './keyframes';
import { responseBefore } from './response-before';
import type { Timeline } from './use-timeline';

const MAX_MEMBERS = 100;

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
      if (scrubbedToMs !== undefined && !playhead.obstacleOf(record))
        return phaseAt(record, timing, scrubbedToMs);
      if (record.state === 'paused') return phaseAt(record, timing, record.endMs ?? timing.startMs);
      return record.state === 'running' ? phaseAt(record, timing, axis.nowMs.value) : undefined;
    });
  }, [record]);
  return <RecordGraph record={record} playhead={phase.value} />;
}

/** A moment, and how long after a response it came. */
function Moment({ timeline, record: { cause }, atMs }: Props & { atMs: number }): VNode {
  const { requests, inputs } = timeline.store;
  // A response from before the input that caused it has no part in it.
  const input = cause?.kind === 'input' && !cause.likely ? inputs.get(cause.id) : undefined;
  const before = responseBefore(requests.all.value, atMs, input?.startMs);
  const node = before && timeline.story.requests.get(before.request.id);
  return (
    <>
      {formatMoment(atMs)}
      {node && (
        <span class="muted">
          , {formatMs(before.gapMs)} after{' '}
          <LinkButton onClick={() => timeline.reveal(node)}>{requestName(node.request)}</LinkButton>
        </span>
      )}
    </>
  );
}

/** The row stands for all that its element does at that moment. The details show one at a time. */
function Members({ timeline, record, motion }: Props & { motion: Motion }): VNode {
  return (
    <fieldset class="motion-members" aria-label="The element’s animations">
      {motion.members.slice(0, MAX_MEMBERS).map((item) => (
        <Chip
          key={item.id}
          label={animationName(item)}
          checked={item.id === record.id}
          onChange={() => timeline.select({ type: 'animation', item, node: motion })}
        />
      ))}
    </fieldset>
  );
}

export function AnimationDetail({ timeline, record, motion }: Props & { motion: Motion }): VNode {
  const { iterations, direction, fill, playbackRate, fromBox, toBox } = record;
  const { endMs } = timingOf(record);
  return (
    <>
      {motion.members.length > 1 && <Members timeline={timeline} record={record} motion={motion} />}
      {record.slowed && <SlowedNotice store={timeline.store} />}
      <SourceOf store={timeline.store} record={record} />
      <div class="animation-summary">
        {!record.canvas && <LiveGraph timeline={timeline} record={record} />}
        <Facts
          facts={{
            Cause: record.cause && <CauseLink timeline={timeline} cause={record.cause} />,
            Component: record.component,
            Kind: `${kindOf(record)}, ${fateOf(record) ?? record.state}${record.edited ? ', edited' : ''}`,
            Name: record.kind !== 'script' && record.kind !== 'css-transition' && record.name,
            Duration: record.scrollDriven
              ? 'Follows the scroll position'
              : formatMs(record.durationMs),
            Delay: record.delayMs !== 0 && formatMs(record.delayMs),
            Iterations:
              iterations !== 1 &&
              (iterations === 'infinite' ? iterations : formatNumber(iterations)),
            Easing: record.kind !== 'script' && <EasingFact record={record} />,
            Direction: direction !== 'normal' && direction,
            Fill: fill !== 'none' && fill !== 'auto' && fill,
            Rate: playbackRate !== undefined && `${formatNumber(playbackRate)}×`,
            Properties: record.properties.length > 0 && <code>{record.properties.join(', ')}</code>,
            Start: <Moment timeline={timeline} record={record} atMs={record.startMs} />,
            [record.state === 'paused' ? 'Paused' : 'End']: record.state !== 'running' &&
              Number.isFinite(endMs) && <Moment timeline={timeline} record={record} atMs={endMs} />,
            Element: <code>{record.selector}</code>,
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
