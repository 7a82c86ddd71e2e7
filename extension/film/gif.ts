/** A looping GIF. Each frame has its own colours, and holds only the pixels that changed. */
import { applyPalette, GIFEncoder, quantize } from 'gifenc';
import { gifFrames } from '../../core/motion/film/formats';
import { penFor, type Reel } from './reel';

/** One of the 256 stands for "as before". */
const MAX_COLOURS = 255;
const KEEP_PREVIOUS_FRAME = 1;

export async function encodeGif(reel: Reel, frameMs: number): Promise<Uint8Array<ArrayBuffer>> {
  const pen = penFor(reel.area);
  const gif = GIFEncoder();
  let previous: Uint32Array | undefined;
  for (const { index, delayMs } of gifFrames(reel.count, frameMs)) {
    const { data, width, height } = await reel.pixels(index, pen);
    const pixels = new Uint32Array(data.buffer);
    const colours = quantize(data, MAX_COLOURS);
    const indexes = applyPalette(data, colours);
    for (let at = 0; previous && at < pixels.length; at++) {
      if (pixels[at] === previous[at]) indexes[at] = colours.length;
    }
    gif.writeFrame(indexes, width, height, {
      palette: [...colours, [0, 0, 0]],
      delay: delayMs,
      transparent: !!previous,
      transparentIndex: colours.length,
      dispose: KEEP_PREVIOUS_FRAME,
    });
    previous = pixels;
  }
  gif.finish();
  return gif.bytes();
}
