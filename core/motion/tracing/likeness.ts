/** Whether an outline holds one thing, and how opaque that is beside its clearest picture. */
import type { Outline } from './outline';
import { patchesOf } from './patches';
import { copyCell, type Picture, type Region } from './picture';

export interface Sighting {
  picture: Picture;
  background: Picture;
  outline: Outline;
}

export interface Likeness {
  opacity: number;
  /** The share of the thing that stretching and fading its clearest picture does not account for. */
  unexplained: number;
}

export function likenessOf(
  { picture, background, outline }: Sighting,
  model: Sighting,
  { columns, rows }: Region,
): Likeness {
  const from = model.outline;
  const stretchX = (from.right - from.left) / (outline.right - outline.left);
  const stretchY = (from.bottom - from.top) / (outline.bottom - outline.top);
  let [along, whole, seen, allSeen] = [0, 1e-6, 0, 1e-6];
  // The cells at the edge are only partly covered.
  for (let y = Math.max(0, Math.ceil(outline.top)); y < Math.min(rows, outline.bottom - 1); y++) {
    const modelY = Math.floor(from.top + (y + 0.5 - outline.top) * stretchY);
    for (let x = Math.max(0, Math.ceil(outline.left)); x < outline.right - 1; x++) {
      const cell = y * columns + x;
      const source = modelY * columns + Math.floor(from.left + (x + 0.5 - outline.left) * stretchX);
      const covered = (from.differences[source] ?? 0) > from.threshold;
      for (let part = 0; part < 3; part++) {
        const behind = background[cell * 3 + part] as number;
        const gone = (picture[cell * 3 + part] as number) - behind;
        allSeen += gone * gone;
        if (!covered) continue;
        const way = (model.picture[source * 3 + part] as number) - behind;
        along += way * gone;
        whole += way * way;
        seen += gone * gone;
      }
    }
  }
  // A ratio of strengths, since detail that is out of place by a cell would weaken a projection.
  return { opacity: Math.sqrt(seen / whole), unexplained: 1 - along ** 2 / whole / allSeen };
}

const JOIN_PX = 8;
/** Of its whole mass. */
const MIN_MAIN_SHARE = 0.85;

/** For each cell, the mass or the number of cells of the piece that it is in. */
function weighPieces(
  { differences, threshold }: Outline,
  region: Region,
  by: 'mass' | 'cells',
): Float32Array {
  const side = Math.ceil(JOIN_PX / region.scale);
  const grid = { columns: Math.ceil(region.columns / side), rows: Math.ceil(region.rows / side) };
  const tileOf = (cell: number): number =>
    Math.floor(cell / region.columns / side) * grid.columns +
    Math.floor((cell % region.columns) / side);
  const masses = new Float32Array(grid.columns * grid.rows);
  for (let cell = 0; cell < differences.length; cell++) {
    const difference = differences[cell] as number;
    if (difference > threshold) (masses[tileOf(cell)] as number) += by === 'mass' ? difference : 1;
  }
  for (const piece of patchesOf(grid, (tile) => masses[tile] !== 0)) {
    const mass = piece.reduce((sum, tile) => sum + (masses[tile] as number), 0);
    for (const tile of piece) masses[tile] = mass;
  }
  return differences.map((_, cell) => masses[tileOf(cell)] as number);
}

/** Nearly all of it is in one piece, whatever its shape. */
export const isOnePiece = (outline: Outline, region: Region): boolean =>
  weighPieces(outline, region, 'mass').some((mass) => mass >= outline.mass * MIN_MAIN_SHARE);

/** Its picture, with the background painted over each piece of fewer cells than `minCells`. */
export function withoutLesserPieces(
  { picture, background, outline }: Sighting,
  region: Region,
  minCells: number,
): Picture {
  const result = picture.slice();
  weighPieces(outline, region, 'cells').forEach((cells, cell) => {
    if (cells > 0 && cells < minCells) copyCell(background, cell, result);
  });
  return result;
}
