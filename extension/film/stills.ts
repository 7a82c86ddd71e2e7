/** What is made of a film as PNG: its frames cut to an area, a strip, and an onion skin. */
import { stripLayout } from '../../core/motion/film/formats';
import { onionSkin } from '../../core/motion/film/onion';
import { penFor, pngOf, type Reel } from './reel';

type Png = Uint8Array<ArrayBuffer>;

const MAX_ONION_LAYERS = 30;
const MAX_ONION_PIXELS = 30e6;

const isRepeat = ({ pictures }: Reel, index: number): boolean =>
  pictures[index] === pictures[index - 1];

export async function cropFrames(reel: Reel): Promise<Png[]> {
  const pen = penFor(reel.area);
  const pngs: Png[] = [];
  for (let index = 0; index < reel.count; index++) {
    if (!isRepeat(reel, index)) await reel.draw(index, pen);
    pngs.push(isRepeat(reel, index) ? (pngs.at(-1) as Png) : await pngOf(pen));
  }
  return pngs;
}

export async function drawStrip(reel: Reel): Promise<Png> {
  const { cell, columns, rows } = stripLayout(reel.count, reel.area);
  const pen = penFor({ width: columns * cell.width, height: rows * cell.height });
  for (let index = 0; index < reel.count; index++) {
    const [x, y] = [(index % columns) * cell.width, Math.floor(index / columns) * cell.height];
    await reel.draw(index, pen, { x, y, ...cell });
  }
  return pngOf(pen);
}

/** Layers are evenly spaced in time, so their spacing in the picture is the motion's speed. */
export async function drawOnionSkin(reel: Reel): Promise<Png> {
  const changed = [...reel.pictures.keys()].filter((index) => !isRepeat(reel, index));
  const every = Math.ceil(changed.length / MAX_ONION_LAYERS);
  const images = await reel.read(
    changed.filter((_, place) => place % every === 0),
    MAX_ONION_PIXELS,
  );
  const { width, height } = images[0] as ImageData;
  const layers = images.map(({ data }) => data);
  const pen = penFor({ width, height });
  pen.putImageData(new ImageData(onionSkin(layers, width), width), 0, 0);
  return pngOf(pen);
}
