/**
 * A thing that moves by less than its size, or grows, covers some cells in every frame. They look
 * like background, and would hide its edge wherever it rests against them.
 */
import { eachNeighbour, patchesOf } from './patches';
import { type Box, copyCell, distance, type Picture, type Region } from './picture';

/** Between neighbours of one surface. */
const SAME_COLOUR = 6;

function liesUnder(patch: number[], boxes: Box[], { columns }: Region): boolean {
  const cell = patch[patch.length >> 1] as number;
  const [x, y] = [cell % columns, Math.floor(cell / columns)];
  const over = boxes.filter(
    ({ left, top, right, bottom }) => x >= left - 1 && x <= right && y >= top - 1 && y <= bottom,
  );
  return over.length >= boxes.length * 0.7;
}

/** The background, with each such hole painted over from its sides. */
export function fillHoles(
  background: Picture,
  probes: Picture[],
  changed: Uint8Array,
  boxes: Box[],
  region: Region,
): Picture {
  const same = Math.max(SAME_COLOUR, region.noise);
  /** The cells beside a hole have its colour at some time, and another behind it. */
  const isHole = (patch: number[]): boolean => {
    let [beside, alike] = [0, 0];
    for (const cell of patch) {
      eachNeighbour(region, cell, (next) => {
        if (!changed[next]) return;
        beside++;
        const beyond = changed[2 * next - cell] ? 2 * next - cell : next;
        if (distance(background, cell, background, beyond) <= same) return;
        if (probes.some((probe) => distance(probe, cell, probe, next) <= same)) alike++;
      });
    }
    return alike > beside * 0.3;
  };
  const holes = patchesOf(
    region,
    (cell) => !changed[cell] && !region.ignored[cell],
    (cell, next) => distance(background, cell, background, next) <= same,
  ).filter((patch) => patch.length > 8 && liesUnder(patch, boxes, region) && isHole(patch));

  const unknown = new Uint8Array(changed.length);
  for (const cell of holes.flat()) {
    unknown[cell] = 1;
    // The thing's edge lies part of the way across the next cell.
    eachNeighbour(region, cell, (next) => unknown.fill(1, next, next + 1));
  }
  const filled = background.slice();
  const queue: number[] = [];
  if (holes.length > 0) {
    for (let cell = 0; cell < unknown.length; cell++) {
      if (!unknown[cell] && changed[cell]) queue.push(cell);
    }
  }
  for (const cell of queue) {
    eachNeighbour(region, cell, (next) => {
      if (!unknown[next]) return;
      unknown[next] = 0;
      copyCell(filled, cell, filled, next);
      queue.push(next);
    });
  }
  return filled;
}
