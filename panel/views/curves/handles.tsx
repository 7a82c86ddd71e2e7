/** A Bézier's two handles, over its graph. They move by drag or by the arrow keys. */
import type { VNode } from 'preact';
import { clamp, rounded } from '../../../core/base/numbers';
import type { Handles } from '../../../core/motion/curves/bezier';
import type { Point } from '../../../core/motion/curves/curve';
import { drag } from '../../kit/drag';
import type { Plot } from './plot';

export const HANDLE_REACH: [min: number, max: number] = [-2, 3];

const ARROWS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

interface Props {
  plot: Plot;
  handles: Handles;
  onChange(handles: Handles): void;
  /** The graph must keep its scale meanwhile, or the handle would run from the pointer. */
  onDragging(dragging: boolean): void;
}

export function BezierHandles({ plot, handles, onChange, onDragging }: Props): VNode {
  const [x1, y1, x2, y2] = handles;
  const { xPx, yPx } = plot;

  function handle(index: 0 | 1, [x, y]: Point): VNode {
    const move = ([toX, toY]: Point): void => {
      const moved = handles.map((value) => rounded(value)) as Handles;
      moved.splice(2 * index, 2, rounded(clamp(toX), 2), rounded(clamp(toY, ...HANDLE_REACH), 2));
      onChange(moved);
    };
    function onPointerDown(down: PointerEvent): void {
      if (down.button !== 0) return;
      onDragging(true);
      drag(
        down,
        ({ clientX, clientY }) =>
          move(plot.pointAt(xPx(x) + clientX - down.clientX, yPx(y) + clientY - down.clientY)),
        () => onDragging(false),
      );
    }
    function onKeyDown(event: KeyboardEvent): void {
      const arrow = ARROWS[event.key];
      if (!arrow) return;
      event.preventDefault();
      const step = event.shiftKey ? 0.1 : 0.01;
      move([x + arrow[0] * step, y + arrow[1] * step]);
    }
    return (
      <button
        type="button"
        class="lab-handle"
        aria-label={`${index ? 'Second' : 'First'} handle, at ${rounded(x)}, ${rounded(y)}`}
        title="Drag, or use the arrow keys. Shift takes larger steps."
        style={{ left: `${xPx(x)}px`, top: `${yPx(y)}px` }}
        onPointerDown={onPointerDown}
        onKeyDown={onKeyDown}
      />
    );
  }

  return (
    <>
      <svg aria-hidden="true">
        <path
          class="lab-arm"
          d={`M${xPx(0)} ${yPx(0)}L${xPx(x1)} ${yPx(y1)}M${xPx(1)} ${yPx(1)}L${xPx(x2)} ${yPx(y2)}`}
        />
      </svg>
      {handle(0, [x1, y1])}
      {handle(1, [x2, y2])}
    </>
  );
}
