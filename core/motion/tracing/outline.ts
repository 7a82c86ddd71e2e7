/** The box around all that a picture has and its background has not, to a fraction of a cell. */
import { type Box, distance, type Picture, type Region } from './picture';

/** Of the thing's contrast. It is relative so that a fade does not shrink a soft edge. */
const EDGE_SHARE = 0.2;
/** The share of the changed cells that a thing's contrast is read at: less than its text, say. */
const CONTRAST_RANK = 0.7;

export interface Outline extends Box {
  /** Above `threshold` where the thing is. */
  differences: Float32Array;
  threshold: number;
  contrast: number;
  mass: number;
}

function contrastOf(differences: Float32Array, noise: number): number {
  const counts = new Uint32Array(256);
  let total = 0;
  for (let cell = 0; cell < differences.length; cell++) {
    const difference = differences[cell] as number;
    if (difference <= noise) continue;
    (counts[Math.min(255, Math.round(difference))] as number)++;
    total++;
  }
  let passed = 0;
  return counts.findIndex((count) => {
    passed += count;
    return passed >= total * CONTRAST_RANK;
  });
}

/**
 * How far the thing reaches past the outer side of the cell `first`, walking in by `inward`. Each
 * cell at the edge is a mix of the background and of the colour that lies further in.
 */
function reachAt(
  picture: Picture,
  background: Picture,
  first: number,
  inward: number,
  hasOuter: boolean,
): { reach: number; weight: number } {
  const inner = (first + 2 * inward) * 3;
  let [reach, weight] = [-2, Number.POSITIVE_INFINITY];
  for (let depth = hasOuter ? -1 : 0; depth < 2; depth++) {
    const at = (first + depth * inward) * 3;
    let [along, whole] = [0, 1e-6];
    for (let part = 0; part < 3; part++) {
      const behind = background[at + part] as number;
      const way = (picture[inner + part] as number) - behind;
      along += way * ((picture[at + part] as number) - behind);
      whole += way * way;
    }
    const covered = Math.max(0, along / whole);
    // A border, or a stroke of text, differs more than what it encloses.
    if (covered > 1.1) return { reach: depth > 0 ? reach + 1 : Math.max(-depth, 0), weight: 1e-3 };
    reach += covered;
    weight = Math.min(weight, whole);
  }
  return { reach, weight };
}

export function outlineOf(
  picture: Picture,
  background: Picture,
  { columns, rows, noise }: Region,
): Outline | undefined {
  const differences = new Float32Array(columns * rows);
  for (let cell = 0; cell < differences.length; cell++) {
    differences[cell] = distance(picture, cell, background);
  }
  const contrast = contrastOf(differences, noise);
  const threshold = Math.max(noise, contrast * EDGE_SHARE);
  const isIn = (cell: number): boolean => (differences[cell] ?? 0) > threshold;
  const isSpeck = (cell: number): boolean =>
    !isIn(cell - 1) && !isIn(cell + 1) && !isIn(cell - columns) && !isIn(cell + columns);
  let [left, top, right, bottom, mass] = [columns, rows, -1, -1, 0];
  for (let y = 0, cell = 0; y < rows; y++) {
    for (let x = 0; x < columns; x++, cell++) {
      if (!isIn(cell) || isSpeck(cell)) continue;
      mass += differences[cell] as number;
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < top) top = y;
      bottom = y;
    }
  }
  if (right < 0) return undefined;

  /** Along one side, from the cells where the thing reaches furthest. */
  const reachOf = (start: number, along: number, inward: number, hasOuter: boolean): number => {
    const [length, depth] =
      along === 1 ? [right - left, bottom - top] : [bottom - top, right - left];
    const cells = Array.from({ length: length + 1 }, (_, index) => start + index * along).filter(
      isIn,
    );
    if (depth < 3) return 0;
    const reaches = cells.map((cell) => reachAt(picture, background, cell, inward, hasOuter));
    const surest = Math.max(...reaches.map(({ weight }) => weight));
    const sure = reaches.filter(({ weight }) => weight >= surest / 4).map(({ reach }) => reach);
    return Math.max(-1, sure.sort((a, b) => a - b)[Math.floor(sure.length * 0.8)] as number);
  };
  const corner = top * columns + left;
  return {
    left: left - reachOf(corner, columns, 1, left > 0),
    top: top - reachOf(corner, 1, columns, top > 0),
    right: right + 1 + reachOf(top * columns + right, columns, -1, right < columns - 1),
    bottom: bottom + 1 + reachOf(bottom * columns + left, 1, -columns, bottom < rows - 1),
    differences,
    threshold,
    contrast,
    mass,
  };
}

/** Which sides of a box lie where the film ends, so that the thing may go on past them. */
export const cutSides = (box: Box, { cut, columns, rows }: Region): Record<keyof Box, boolean> => ({
  left: cut.left && box.left < 0.5,
  top: cut.top && box.top < 0.5,
  right: cut.right && box.right > columns - 0.5,
  bottom: cut.bottom && box.bottom > rows - 0.5,
});
