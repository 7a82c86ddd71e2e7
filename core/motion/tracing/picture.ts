/** The part of a frame that changes, shrunk to a size that bounds the tracer's time and memory. */

export interface PixelFrame {
  timeMs: number;
  width: number;
  height: number;
  /** RGBA. */
  data: Uint8ClampedArray;
}

/** `right` and `bottom` lie just outside it. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Each of its cells is the mean of `scale` × `scale` pixels, which keeps an edge's exact place. */
export interface Region {
  leftPx: number;
  topPx: number;
  scale: number;
  columns: number;
  rows: number;
  /** The sides past which the film shows nothing. */
  cut: Record<keyof Box, boolean>;
  /** 1 for a cell that belongs to some lesser motion, such as a caret's. */
  ignored: Uint8Array;
  /** A difference of colour up to this may be noise. */
  noise: number;
}

/** Red, green and blue for each cell of a region. */
export type Picture = Float32Array;

export function pictureOf({ data, width }: PixelFrame, region: Region): Picture {
  const { leftPx, topPx, scale, columns, rows, ignored } = region;
  const picture = new Float32Array(columns * rows * 3);
  const share = 1 / scale ** 2;
  for (let cell = 0; cell < columns * rows; cell++) {
    if (ignored[cell]) continue;
    const corner = (topPx + Math.floor(cell / columns) * scale) * width + (cell % columns) * scale;
    let red = 0;
    let green = 0;
    let blue = 0;
    for (let y = 0; y < scale; y++) {
      let at = (corner + leftPx + y * width) * 4;
      for (let x = 0; x < scale; x++, at += 4) {
        red += data[at] as number;
        green += data[at + 1] as number;
        blue += data[at + 2] as number;
      }
    }
    picture[cell * 3] = red * share;
    picture[cell * 3 + 1] = green * share;
    picture[cell * 3 + 2] = blue * share;
  }
  return picture;
}

/** The largest difference among red, green and blue. */
export const distance = (a: Picture, cellA: number, b: Picture, cellB = cellA): number =>
  Math.max(
    Math.abs((a[cellA * 3] as number) - (b[cellB * 3] as number)),
    Math.abs((a[cellA * 3 + 1] as number) - (b[cellB * 3 + 1] as number)),
    Math.abs((a[cellA * 3 + 2] as number) - (b[cellB * 3 + 2] as number)),
  );

export function copyCell(from: Picture, fromCell: number, to: Picture, toCell = fromCell): void {
  for (let part = 0; part < 3; part++) to[toCell * 3 + part] = from[fromCell * 3 + part] as number;
}
