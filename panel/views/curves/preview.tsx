/** The curve at work on a box. */
import type { Signal } from '@preact/signals';
import { Pause, Play } from 'lucide-preact';
import type { VNode } from 'preact';
import { clamp } from '../../../core/base/numbers';
import { type Curve, sampleCurve } from '../../../core/motion/curves/curve';
import { IconButton } from '../../kit/icon-button';
import { Chip } from '../../kit/toggle';
import { EFFECTS, type Lab } from './lab';
import type { Range } from './plot';

const TRAIL_INTERVALS = 24;

interface LaneProps {
  curve: Curve;
  range: Range;
  effect: Lab['effect'];
  time: Signal<number>;
  other?: boolean;
}

const placeIn = ([low, high]: Range, progress: number): string =>
  `${(100 * (progress - low)) / (high - low)}%`;

function Subject({ curve, range, effect, time }: LaneProps): VNode {
  const t = time.value;
  const progress = t >= 0 && t <= 1 ? curve(t) : clamp(t);
  const style = {
    Move: { left: placeIn(range, progress) },
    Scale: { scale: `${Math.max(0, 0.3 + progress)}` },
    Rotate: { rotate: `${progress * 180}deg` },
    Fade: { opacity: `${clamp(progress)}` },
    Colour: {
      background: `color-mix(in oklch, var(--pink) ${clamp(progress) * 100}%, var(--teal))`,
    },
  }[effect];
  return <div class="lab-subject" style={style} />;
}

function Lane(props: LaneProps): VNode {
  const { curve, range, effect, other } = props;
  return (
    <div class={other ? 'lab-lane other' : 'lab-lane'}>
      {effect === 'Move' &&
        sampleCurve(curve, TRAIL_INTERVALS).map(([t, progress]) => (
          <i key={t} style={{ left: placeIn(range, progress) }} />
        ))}
      <Subject {...props} />
    </div>
  );
}

function Scrubber({ lab, time }: { lab: Lab; time: Signal<number> }): VNode {
  return (
    <input
      type="range"
      aria-label="Time in the preview"
      min={0}
      max={1}
      step={0.005}
      value={clamp(time.value)}
      onPointerDown={() => lab.change({ playing: false })}
      onInput={({ currentTarget }) => {
        time.value = currentTarget.valueAsNumber;
        lab.change({ playing: false });
      }}
    />
  );
}

export function Preview({
  lab,
  compared,
  ...lane
}: { lab: Lab; compared?: Curve } & Pick<LaneProps, 'curve' | 'range' | 'time'>): VNode {
  const { playing, effect, change } = lab;
  return (
    <section class="lab-preview" aria-label="Preview">
      <div class={effect === 'Move' ? 'lab-lanes moving' : 'lab-lanes'}>
        <Lane {...lane} effect={effect} />
        {compared && <Lane {...lane} curve={compared} effect={effect} other />}
      </div>
      <div class="lab-row">
        <IconButton
          icon={playing ? Pause : Play}
          label={playing ? 'Pause the preview' : 'Play the preview'}
          onClick={() => change({ playing: !playing })}
        />
        <Scrubber lab={lab} time={lane.time} />
        {EFFECTS.map((name) => (
          <Chip
            key={name}
            label={name}
            checked={name === effect}
            onChange={() => change({ effect: name })}
          />
        ))}
      </div>
    </section>
  );
}
