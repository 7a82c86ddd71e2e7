import './graph.css';
import type { ComponentChildren, VNode } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { formatMs, formatNumber } from '../../../core/base/format';
import type { Curve, Point } from '../../../core/motion/curves/curve';
import { useSize } from '../../kit/use-size';
import { type Margins, type Plot, pathOf, plotIn, type Range } from './plot';

/** Keep the curves, the range and the lists stable: the drawing is redone when one changes. */
interface Props {
  label: string;
  /** Drawn in its corner. */
  caption?: string;
  range: Range;
  curve?: Curve;
  /** Drawn dashed, behind the first. */
  other?: Curve;
  dots?: readonly Point[];
  /** Times that get a line, such as keyframes'. */
  marks?: readonly number[];
  durationMs?: number;
  /** What moves or takes input, laid over the drawing. */
  children?(plot: Plot): ComponentChildren;
}

const MARGINS: Margins = [9, 10, 17, 32];
const LABEL_ROOM_PX = 12;
const MIDDLE_LABEL_FROM_PX = 150;

/** Fewer decimals as it grows, to fit the margin. */
function levelLabel(level: number): string {
  if (Math.abs(level) < 2) return formatNumber(level, 2);
  return formatNumber(level, Math.abs(level) < 10 ? 1 : 0);
}

function Drawing({ plot, ...props }: Props & { plot: Plot }): VNode {
  const { xPx, yPx, range } = plot;
  const levels = [0, 1, ...range].filter((level, index, all) =>
    all.slice(0, index).every((earlier) => Math.abs(yPx(earlier) - yPx(level)) > LABEL_ROOM_PX),
  );
  const upright = (t: number): string => `M${xPx(t)} ${yPx(range[0])}V${yPx(range[1])}`;
  const timeLabel = (t: number): string =>
    props.durationMs && t ? formatMs(t * props.durationMs) : String(t);
  return (
    <svg role="img" aria-label={props.label}>
      <rect
        class="graph-unit"
        x={xPx(0)}
        y={yPx(1)}
        width={xPx(1) - xPx(0)}
        height={yPx(0) - yPx(1)}
      />
      <path class="graph-grid" d={[0, 0.25, 0.5, 0.75, 1].map(upright).join('')} />
      {props.marks && <path class="graph-mark" d={props.marks.map(upright).join('')} />}
      {levels.map((level) => (
        <g key={level}>
          <path
            class={level === 0 ? 'graph-axis' : 'graph-grid'}
            d={`M${xPx(0)} ${yPx(level)}H${xPx(1)}`}
          />
          <text x={xPx(0) - 6} y={yPx(level) + 3} text-anchor="end">
            {levelLabel(level)}
          </text>
        </g>
      ))}
      {(['start', 'middle', 'end'] as const).map((anchor, index) => (
        <text key={anchor} x={xPx(index / 2)} y={yPx(range[0]) + 13} text-anchor={anchor}>
          {(anchor !== 'middle' || xPx(1) - xPx(0) > MIDDLE_LABEL_FROM_PX) && timeLabel(index / 2)}
        </text>
      ))}
      {props.other && <path class="graph-line other" d={pathOf(props.other, plot)} />}
      {props.dots && (
        <path
          class="graph-dots"
          d={props.dots.map(([t, y]) => `M${xPx(t)} ${yPx(y)}h0`).join('')}
        />
      )}
      {props.curve && <path class="graph-line" d={pathOf(props.curve, plot)} />}
    </svg>
  );
}

export function Graph(props: Props): VNode {
  const { range, curve, other, dots, marks, durationMs, label, caption } = props;
  const box = useRef<HTMLDivElement>(null);
  const size = useSize(box);
  const plot = useMemo(() => plotIn(size, range, MARGINS), [size, range]);
  const drawing = useMemo(
    () => <Drawing {...props} plot={plot} />,
    [plot, curve, other, dots, marks, durationMs, label],
  );
  return (
    <div class="graph">
      {caption && <div class="graph-caption">{caption}</div>}
      <div ref={box} class="graph-box">
        {size.widthPx > 0 && drawing}
        {size.widthPx > 0 && props.children?.(plot)}
      </div>
    </div>
  );
}

export function GraphPlayhead({ plot, curve, t }: { plot: Plot; curve: Curve; t: number }): VNode {
  const { xPx, yPx, range } = plot;
  const value = curve(t);
  return (
    <svg class="graph-playhead" aria-hidden="true">
      <path d={`M${xPx(t)} ${yPx(range[0])}V${yPx(range[1])}`} />
      {Number.isFinite(value) && <circle cx={xPx(t)} cy={yPx(value)} r={4} />}
    </svg>
  );
}
