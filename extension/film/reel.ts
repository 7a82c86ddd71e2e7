/** A film's frames, cut to an area and decoded one at a time. */
import type { Area, PictureSize } from '../../core/motion/film/area';

type Pen = OffscreenCanvasRenderingContext2D;

export function penFor({ width, height }: PictureSize): Pen {
  const pen = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!pen) throw new Error(`The browser cannot make a picture of ${width} × ${height} pixels.`);
  pen.imageSmoothingQuality = 'high';
  return pen;
}

export const pngOf = async ({ canvas }: Pen): Promise<Uint8Array<ArrayBuffer>> =>
  new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());

export class Reel {
  #decoded: { png: Uint8Array; bitmap: ImageBitmap } | undefined;

  constructor(
    readonly pictures: Uint8Array[],
    readonly area: Area,
    private readonly onProgress: (doneShare: number) => void,
  ) {}

  get count(): number {
    return this.pictures.length;
  }

  /** Into `place`, or over the whole canvas. */
  async draw(index: number, pen: Pen, place?: Area): Promise<void> {
    const png = this.pictures[index] as Uint8Array<ArrayBuffer>;
    if (this.#decoded?.png !== png) {
      this.#decoded?.bitmap.close();
      const bitmap = await createImageBitmap(new Blob([png], { type: 'image/png' }));
      this.#decoded = { png, bitmap };
    }
    const { x, y, width, height } = this.area;
    const to = place ?? { x: 0, y: 0, width: pen.canvas.width, height: pen.canvas.height };
    pen.drawImage(this.#decoded.bitmap, x, y, width, height, to.x, to.y, to.width, to.height);
    this.onProgress((index + 1) / this.count);
  }

  async pixels(index: number, pen: Pen): Promise<ImageData> {
    await this.draw(index, pen);
    return pen.getImageData(0, 0, pen.canvas.width, pen.canvas.height);
  }

  /** These frames' pixels, made smaller if they would be more than `maxPixels` in all. */
  async read(indexes: number[], maxPixels: number): Promise<ImageData[]> {
    const { width, height } = this.area;
    const scale = Math.min(1, Math.sqrt(maxPixels / (indexes.length * width * height)));
    const pen = penFor({ width: Math.ceil(width * scale), height: Math.ceil(height * scale) });
    const images: ImageData[] = [];
    for (const index of indexes) images.push(await this.pixels(index, pen));
    return images;
  }
}
