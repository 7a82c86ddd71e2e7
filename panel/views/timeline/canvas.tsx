import { effect } from '@preact/signals';
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { useSize } from '../../kit/use-size';
import { theme } from '../../state/theme';

const COLOURS = [
  'background',
  'border',
  'border-strong',
  'text',
  'muted',
  'accent',
  'on-accent',
  'error',
  'warning',
  'blue',
  'purple',
  'pink',
  'orange',
  'green',
  'teal',
] as const;

export type Colour = (typeof COLOURS)[number];

/** A cleared canvas, scaled to CSS pixels, and the theme's colours. */
export interface Surface {
  pen: CanvasRenderingContext2D;
  colours: Record<Colour, string>;
  widthPx: number;
  heightPx: number;
}

/** A canvas cannot read `light-dark()`, so each variable is resolved on an element. */
function readTheme(): { colours: Surface['colours']; font: string } {
  const probe = document.body.appendChild(document.createElement('span'));
  const style = getComputedStyle(probe);
  const entries = COLOURS.map((name) => {
    probe.style.color = `var(--${name})`;
    return [name, style.color];
  });
  const font = `10px ${style.fontFamily}`;
  probe.remove();
  return { colours: Object.fromEntries(entries), font };
}

/** Fills its parent. It paints at each render, and when a signal that `paint` read changes. */
export function Canvas({ paint }: { paint(surface: Surface): void }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { widthPx, heightPx } = useSize(canvas);
  const { colours, font } = useMemo(readTheme, [theme.value]);
  useLayoutEffect(() => {
    const pen = canvas.current?.getContext('2d');
    if (!pen || widthPx === 0) return;
    const [width, height] = [widthPx, heightPx].map((px) => Math.round(px * devicePixelRatio));
    if (pen.canvas.width !== width || pen.canvas.height !== height) {
      Object.assign(pen.canvas, { width, height });
    }
    return effect(() => {
      pen.reset();
      pen.scale(devicePixelRatio, devicePixelRatio);
      pen.font = font;
      pen.textBaseline = 'middle';
      paint({ pen, colours, widthPx, heightPx });
    });
  });
  return <canvas ref={canvas} class="timeline-canvas" />;
}
