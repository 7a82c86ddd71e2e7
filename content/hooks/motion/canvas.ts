/** Hears which canvases are drawn to. A draw call costs one look-up after the frame's first. */

import { safely } from '../../bridge/safely';
import { inMicrotask } from '../../bridge/task';
import { patchMethod } from '../patch';

type Methods = Record<string, () => unknown>;
type Surface = HTMLCanvasElement | OffscreenCanvas;

const FLAT = 'clearRect fillRect drawImage putImageData fill stroke fillText';
const GL = 'clear drawArrays drawElements';

/** Flutter's CanvasKit draws off screen, and hands each frame to a `bitmaprenderer` context. */
const CONTEXTS: [type: string, name: string, methods: string][] = [
  ['CanvasRenderingContext2D', '2D', FLAT],
  ['OffscreenCanvasRenderingContext2D', '2D', FLAT],
  ['WebGLRenderingContext', 'WebGL', GL],
  ['WebGL2RenderingContext', 'WebGL', `${GL} drawArraysInstanced drawElementsInstanced`],
  ['GPUCanvasContext', 'WebGPU', 'getCurrentTexture'],
  ['ImageBitmapRenderingContext', 'bitmap', 'transferFromImageBitmap'],
];

/** `onDraw` hears of each of the page's canvases once for each run of script that draws to it. */
export function hookCanvases(
  signal: AbortSignal,
  onDraw: (canvas: Element, context: string) => void,
): void {
  const drawn = new Set<object>();
  const placeholders = new WeakMap<Surface, HTMLCanvasElement>();

  function firstDraw(context: object, name: string): void {
    if (drawn.size === 0) void inMicrotask(() => drawn.clear());
    drawn.add(context);
    const { canvas } = context as { canvas: HTMLCanvasElement };
    const element = placeholders.get(canvas) ?? canvas;
    // A canvas outside the document is a buffer, which shows only when it is copied to another.
    if (element.isConnected) onDraw(element, name);
  }

  for (const [type, name, methods] of CONTEXTS) {
    const owner = (window as unknown as Record<string, { prototype: Methods }>)[type]?.prototype;
    for (const method of methods.split(' ')) {
      patchMethod(signal, owner, method, (proceed, context) => {
        const result = proceed();
        if (!drawn.has(context)) safely(() => firstDraw(context, name));
        return result;
      });
    }
  }
  patchMethod(
    signal,
    HTMLCanvasElement.prototype,
    'transferControlToOffscreen',
    (proceed, canvas) => {
      const offscreen = proceed();
      placeholders.set(offscreen, canvas);
      return offscreen;
    },
  );
}
