/** The lab's graphs of value and velocity, over the preview. */
import './stage.css';
import type { Signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { clamp } from '../../../core/base/numbers';
import type { Curve } from '../../../core/motion/curves/curve';
import { exactHandles } from '../../../core/motion/curves/export/css-easing';
import { Graph, GraphPlayhead } from './graph';
import { BezierHandles } from './handles';
import { comparedCurve, type Lab } from './lab';
import { type Plot, type Range, rangeOf, valuesOf, velocityOf, velocityRange } from './plot';
import { Preview } from './preview';
import { usePlayback } from './use-playback';

/** Only this redraws in each frame. */
function MovingPlayhead({
  time,
  ...rest
}: {
  plot: Plot;
  curve: Curve;
  time: Signal<number>;
}): VNode {
  return <GraphPlayhead {...rest} t={clamp(time.value)} />;
}

export function Stage({ lab, curve }: { lab: Lab; curve: Curve }): VNode {
  const { design, durationMs } = lab;
  const other = useMemo(() => comparedCurve(lab), [lab.compared, durationMs]);
  const time = usePlayback(lab);
  const [frozenRange, setFrozenRange] = useState<Range | undefined>(undefined);

  const { handles, travel, range, velocities, speeds } = useMemo(() => {
    const curves = other ? [curve, other] : [curve];
    const handles = ['bezier', 'named'].includes(design.base.type)
      ? exactHandles(design)
      : undefined;
    const travel = rangeOf(curves.flatMap(valuesOf));
    const velocities = curves.map(velocityOf) as [Curve, Curve?];
    return {
      handles,
      travel,
      range: handles ? rangeOf([...travel, handles[1], handles[3]]) : travel,
      velocities,
      speeds: velocityRange(velocities as Curve[]),
    };
  }, [curve, other]);

  return (
    <div class="lab-stage">
      <div class="lab-graphs">
        <Graph
          label="Value over time"
          caption="Value"
          range={frozenRange ?? range}
          {...{ curve, other, durationMs }}
        >
          {(plot) => (
            <>
              <MovingPlayhead plot={plot} curve={curve} time={time} />
              {handles && (
                <BezierHandles
                  plot={plot}
                  handles={handles}
                  onChange={(moved) => lab.setDesign({ base: { type: 'bezier', handles: moved } })}
                  onDragging={(dragging) => setFrozenRange(dragging ? range : undefined)}
                />
              )}
            </>
          )}
        </Graph>
        <Graph
          label="Velocity over time"
          caption="Velocity (linear is 1)"
          range={speeds}
          curve={velocities[0]}
          other={velocities[1]}
          durationMs={durationMs}
        >
          {(plot) => <MovingPlayhead plot={plot} curve={velocities[0]} time={time} />}
        </Graph>
      </div>
      <Preview lab={lab} compared={other} curve={curve} range={travel} time={time} />
    </div>
  );
}
