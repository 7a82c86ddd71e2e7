/** Where and when a film changes, leaving out noise and lesser motions. */

import { median } from '../../base/numbers';
import { eachNeighbour, type Grid, patchesOf } from './patches';
import type { PixelFrame, Region } from './picture';

const TILE_PX = 8;
const MARGIN_CELLS = 4;
const MAX_CELLS = 90_000;
const MIN_NOISE = 2;
const MAX_NOISE = 40;
/** A patch whose busiest step is under this share of the busiest patch's is left out. */
const LESSER_SHARE = 0.2;

export interface Activity {
  region: Region;
  /** How much each frame differs from the one before. */
  changes: number[];
}

const pixelDistance = (a: Uint8ClampedArray, b: Uint8ClampedArray, at: number): number =>
  Math.max(
    Math.abs((a[at] as number) - (b[at] as number)),
    Math.abs((a[at + 1] as number) - (b[at + 1] as number)),
    Math.abs((a[at + 2] as number) - (b[at + 2] as number)),
  );

/** Grain changes most pixels at every step, even the quietest. */
function noiseOf(frames: readonly PixelFrame[]): number {
  let quietest = MAX_NOISE;
  for (let index = 1; index < frames.length && quietest > 0; index++) {
    const [before, { data, width, height }] = frames.slice(index - 1) as [PixelFrame, PixelFrame];
    const probes = Array.from({ length: 300 }, (_, probe) =>
      pixelDistance(before.data, data, ((probe * 104_729) % (width * height)) * 4),
    );
    quietest = Math.min(quietest, median(probes));
  }
  return Math.min(MAX_NOISE, MIN_NOISE + quietest * 3);
}

const wordsOf = ({ data }: PixelFrame): Uint32Array =>
  data.byteOffset % 4 === 0
    ? new Uint32Array(data.buffer, data.byteOffset, data.length / 4)
    : new Uint32Array(data.slice().buffer);

function addChanges(
  before: PixelFrame,
  after: PixelFrame,
  noise: number,
  tiles: Float32Array,
): void {
  const [a, b, { width }] = [wordsOf(before), wordsOf(after), after];
  const columns = Math.ceil(width / TILE_PX);
  for (let pixel = 0; pixel < a.length; pixel++) {
    if (a[pixel] === b[pixel]) continue;
    const change = pixelDistance(before.data, after.data, pixel * 4);
    if (change <= noise) continue;
    const row = Math.floor(pixel / width / TILE_PX);
    (tiles[row * columns + Math.floor((pixel % width) / TILE_PX)] as number) += change;
  }
}

function regionOver(tiles: number[], grid: Grid, frame: PixelFrame, noise: number): Region {
  let [left, top, right, bottom] = [frame.width, frame.height, 0, 0];
  for (const tile of tiles) {
    const [x, y] = [(tile % grid.columns) * TILE_PX, Math.floor(tile / grid.columns) * TILE_PX];
    [left, right] = [Math.min(left, x), Math.max(right, x + TILE_PX)];
    [top, bottom] = [Math.min(top, y), Math.max(bottom, y + TILE_PX)];
  }
  const scale = Math.ceil(Math.sqrt(((right - left) * (bottom - top)) / MAX_CELLS));
  const margin = MARGIN_CELLS * scale;
  [left, right] = [Math.max(0, left - margin), Math.min(frame.width, right + margin)];
  [top, bottom] = [Math.max(0, top - margin), Math.min(frame.height, bottom + margin)];
  const [columns, rows] = [Math.floor((right - left) / scale), Math.floor((bottom - top) / scale)];
  const cut = {
    left: left === 0,
    top: top === 0,
    right: right === frame.width,
    bottom: bottom === frame.height,
  };
  const ignored = new Uint8Array(columns * rows);
  return { leftPx: left, topPx: top, scale, columns, rows, cut, ignored, noise };
}

function ignore(region: Region, tiles: ReadonlySet<number>, grid: Grid): void {
  const { leftPx, topPx, scale, columns, ignored } = region;
  for (let cell = 0; cell < ignored.length; cell++) {
    const column = Math.floor((leftPx + (cell % columns) * scale) / TILE_PX);
    const row = Math.floor((topPx + Math.floor(cell / columns) * scale) / TILE_PX);
    if (tiles.has(row * grid.columns + column)) ignored[cell] = 1;
  }
}

export function findActivity(frames: readonly PixelFrame[]): Activity | undefined {
  const first = frames[0] as PixelFrame;
  const grid = {
    columns: Math.ceil(first.width / TILE_PX),
    rows: Math.ceil(first.height / TILE_PX),
  };
  const noise = noiseOf(frames);
  const step = new Float32Array(grid.columns * grid.rows);
  const peaks = new Float32Array(step.length);
  const changes = frames.map((frame, index) => {
    addChanges(frames[index - 1] ?? frame, frame, noise, step.fill(0));
    let total = 0;
    step.forEach((change, tile) => {
      total += change;
      if (change > (peaks[tile] as number)) peaks[tile] = change;
    });
    return total;
  });
  // A slow fade changes no pixel by much in any one step.
  addChanges(first, frames.at(-1) as PixelFrame, noise, step.fill(0));
  const near = new Uint8Array(step.length);
  step.forEach((change, tile) => {
    peaks[tile] = Math.max(peaks[tile] as number, change);
    if (!peaks[tile]) return;
    near[tile] = 1;
    eachNeighbour(grid, tile, (neighbour) => near.fill(1, neighbour, neighbour + 1));
  });

  const patches = patchesOf(grid, (tile) => near[tile] === 1).map((tiles) => {
    const changed = tiles.filter((tile) => peaks[tile]);
    const weight = changed.reduce((sum, tile) => sum + (peaks[tile] as number), 0);
    return { tiles, changed, weight };
  });
  if (patches.length === 0) return undefined;
  const heaviest = patches.reduce((most, { weight }) => Math.max(most, weight), 0);
  // What moves fast leaves a patch for each frame, far lighter than its track where it is slow.
  const busiest = changes.reduce((most, change) => Math.max(most, change), 0);
  const enough = LESSER_SHARE * Math.min(heaviest, busiest);
  const main = patches.filter(({ weight }) => weight >= enough).flatMap(({ changed }) => changed);
  const lesser = patches.filter(({ weight }) => weight < enough).flatMap(({ tiles }) => tiles);
  const region = regionOver(main, grid, first, noise);
  if (lesser.length > 0) ignore(region, new Set(lesser), grid);
  return { region, changes };
}
