/** What the pointer and the wheel do over the track. */
import type { ComponentProps } from 'preact';
import { CLICK_SLACK_PX, drag } from '../../kit/drag';
import type { Axis } from './axis';
import { snappedMsAt } from './layout';
import type { Row } from './rows';
import { msAt, panned, type Scale } from './viewport';

const WHEEL_PX_PER_DOUBLING = 250;
const WHEEL_PX_PER_LINE = 16;

interface Track {
  axis: Axis;
  /** The ruler's box, which is as wide as the track. */
  ruler(): DOMRect;
  rowAt(clientY: number): Row | undefined;
  /** What a drag along the ruler does, if it does not pan. */
  scrubTo?(atMs: number): void;
}

export function trackGestures({ axis, ruler, rowAt, scrubTo }: Track): ComponentProps<'div'> {
  const scale = (): Scale => ({ ...axis.viewport.value, widthPx: ruler().width });
  const xOf = (event: MouseEvent): number => event.clientX - ruler().left;
  const onTrack = (event: MouseEvent): boolean => xOf(event) >= 0 && xOf(event) < ruler().width;
  const onRuler = (event: MouseEvent): boolean => event.clientY < ruler().bottom;
  const snappedMs = (event: MouseEvent): number =>
    snappedMsAt(onRuler(event) ? undefined : rowAt(event.clientY), scale(), xOf(event));

  function measure(down: PointerEvent): void {
    const startMs = snappedMs(down);
    axis.follow(false);
    drag(down, (move) => {
      axis.measure.value = { startMs, endMs: snappedMs(move) };
    });
  }

  function scrub(down: PointerEvent): void {
    const move = (event: PointerEvent): void => scrubTo?.(msAt(scale(), xOf(event)));
    axis.follow(false);
    move(down);
    drag(down, move);
  }

  function pan(down: PointerEvent): void {
    const from = scale();
    const move = ({ clientX }: PointerEvent): void =>
      axis.pin(panned(from, (down.clientX - clientX) / from.widthPx));
    drag(down, move, undefined, CLICK_SLACK_PX);
  }

  return {
    onPointerDown(down) {
      if (down.button !== 0 || !onTrack(down)) return;
      if (down.shiftKey || axis.measuring.value) measure(down);
      else if (scrubTo && onRuler(down)) scrub(down);
      else pan(down);
    },
    onPointerMove(move) {
      axis.cursorMs.value = onTrack(move) && move.buttons === 0 ? snappedMs(move) : undefined;
    },
    onPointerLeave() {
      axis.cursorMs.value = undefined;
    },
    onWheel(wheel) {
      if (!onTrack(wheel)) return;
      const unitPx = wheel.deltaMode === wheel.DOM_DELTA_PIXEL ? 1 : WHEEL_PX_PER_LINE;
      const [acrossPx, downPx] = [wheel.deltaX * unitPx, wheel.deltaY * unitPx];
      if (wheel.shiftKey || Math.abs(acrossPx) > Math.abs(downPx)) {
        axis.pan((acrossPx || downPx) / ruler().width);
      } else if (wheel.ctrlKey || wheel.metaKey || onRuler(wheel)) {
        // A pinch on a touchpad comes as a wheel with Ctrl.
        axis.zoom(2 ** (-downPx / WHEEL_PX_PER_DOUBLING), xOf(wheel) / ruler().width);
      } else {
        return;
      }
      wheel.preventDefault();
    },
  };
}
