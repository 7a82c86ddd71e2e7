/**
 * What lies behind the moving thing. No one frame need show it, so several guesses are tried on a
 * few frames. A wrong guess leaves a ghost, which makes the thing look larger than it is.
 */
import { fillHoles } from './holes';
import { cutSides, outlineOf } from './outline';
import { eachNeighbour, patchesOf } from './patches';
import { type Box, copyCell, distance, type Picture, type Region } from './picture';

/** For each cell, the probe that is nearest to all the others. */
function commonest(probes: Picture[], changed: Uint8Array): Picture {
  const result = (probes[0] as Picture).slice();
  changed.forEach((isChanged, cell) => {
    if (!isChanged) return;
    let least = Number.POSITIVE_INFINITY;
    for (const probe of probes) {
      let sum = 0;
      for (const other of probes) sum += distance(probe, cell, other);
      if (sum < least) copyCell(probe, cell, result);
      least = Math.min(least, sum);
    }
  });
  return result;
}

const RIM_CELLS = 8;

/** What each cell would be if the colours around the region ran smoothly across it. */
function smoothAcross(picture: Picture, changed: Uint8Array, { columns, rows }: Region): Picture {
  /** Red, green, blue and weight, each summed over a stretch of one side. */
  const rim = (start: number, step: number, length: number): number[][] =>
    Array.from({ length }, (_, middle) => {
      const sums = [0, 0, 0, 0];
      const reach = Math.min(RIM_CELLS, middle, length - 1 - middle);
      for (let index = middle - reach; index <= middle + reach; index++) {
        const cell = start + index * step;
        const weight = (changed[cell] ? 1e-3 : 1) / (2 * reach + 1);
        for (let part = 0; part < 4; part++) {
          (sums[part] as number) += weight * (part < 3 ? (picture[cell * 3 + part] as number) : 1);
        }
      }
      return sums;
    });
  const [left, right] = [rim(0, columns, rows), rim(columns - 1, columns, rows)];
  const [top, bottom] = [rim(0, 1, columns), rim((rows - 1) * columns, 1, columns)];
  const result = picture.slice();
  changed.forEach((isChanged, cell) => {
    if (!isChanged) return;
    const [x, y] = [cell % columns, Math.floor(cell / columns)];
    const sum = (part: number): number =>
      (left[y]?.[part] as number) / (x + 1) +
      (right[y]?.[part] as number) / (columns - x) +
      (top[x]?.[part] as number) / (y + 1) +
      (bottom[x]?.[part] as number) / (rows - y);
    for (let part = 0; part < 3; part++) result[cell * 3 + part] = sum(part) / sum(3);
  });
  return result;
}

/** For each cell, the picture in which it and its neighbours are most like the region's rim. */
function plainest(pictures: Picture[], changed: Uint8Array, region: Region): Picture {
  const result = (pictures[0] as Picture).slice();
  const expected = smoothAcross(result, changed, region);
  changed.forEach((isChanged, cell) => {
    if (!isChanged) return;
    let least = Number.POSITIVE_INFINITY;
    for (const picture of pictures) {
      let miss = distance(picture, cell, expected) ** 2;
      eachNeighbour(region, cell, (next) => {
        miss += distance(picture, next, expected) ** 2;
      });
      if (miss < least) copyCell(picture, cell, result);
      least = Math.min(least, miss);
    }
  });
  return result;
}

/** A smaller one's edge is lost in a texture, so it goes with its neighbours. */
const MIN_PATCH_CELLS = 12;

/** Where two pictures differ, each patch comes from the one that has no edge around it. */
function seamless(a: Picture, b: Picture, region: Region): Picture {
  const result = a.slice();
  const strong = Math.max(region.noise, (outlineOf(a, b, region)?.contrast ?? 0) / 2);
  const differs = (cell: number): boolean => distance(a, cell, b) > region.noise;
  const owners = new Uint8Array(region.columns * region.rows);
  const queue: number[] = [];
  // The faint cells come second, since they may join where the thing was to where it is.
  for (const patch of patchesOf(region, (cell) => distance(a, cell, b) > strong)) {
    if (patch.length < MIN_PATCH_CELLS) continue;
    let seam = 0;
    for (const cell of patch) {
      eachNeighbour(region, cell, (next) => {
        if (distance(a, next, b) > strong) return;
        const outside = differs(next) ? 2 * next - cell : next;
        if (!(distance(a, outside, b) <= region.noise)) return;
        seam += distance(a, cell, a, outside) ** 2 - distance(b, cell, b, outside) ** 2;
      });
    }
    for (const cell of patch) {
      owners[cell] = seam > 0 ? 2 : 1;
      queue.push(cell);
    }
  }
  for (const cell of queue) {
    if (owners[cell] === 2) copyCell(b, cell, result);
    eachNeighbour(region, cell, (next) => {
      if (owners[next] || !differs(next)) return;
      owners[next] = owners[cell] as number;
      queue.push(next);
    });
  }
  return result;
}

function openPerimeter(box: Box, region: Region): number {
  const cut = cutSides(box, region);
  const count = (...sides: boolean[]): number => 0.2 + sides.filter((isCut) => !isCut).length;
  return (
    (box.bottom - box.top) * count(cut.left, cut.right) +
    (box.right - box.left) * count(cut.top, cut.bottom)
  );
}

interface Guess {
  picture: Picture;
  boxes: Box[];
  size: number;
  /** About as much of the thing is seen in each probe. */
  steady: boolean;
}

function guessOf(picture: Picture, probes: Picture[], region: Region): Guess {
  const outlines = probes.map((probe) => outlineOf(probe, picture, region));
  const masses = outlines.map((outline) => outline?.mass ?? 0);
  const boxes = outlines
    .filter((outline) => outline !== undefined)
    .map(({ left, top, right, bottom }) => ({ left, top, right, bottom }));
  const size = boxes.reduce((sum, box) => sum + openPerimeter(box, region), 0);
  const steady = Math.min(...masses) > Math.max(...masses) * 0.6;
  return { picture, boxes, size: size / Math.max(1, boxes.length), steady };
}

/** `probes` are in order of time, from the first frame to the last. */
export function findBackground(probes: Picture[], region: Region): Picture {
  const [first, last] = [probes[0], probes.at(-1)] as [Picture, Picture];
  const changed = region.ignored.map((_, cell) =>
    probes.some((probe) => distance(probe, cell, first) > region.noise) ? 1 : 0,
  );
  const common = commonest(probes, changed);
  const guess = (picture: Picture): Guess => guessOf(picture, probes.slice(1, -1), region);
  const trusted = [
    first,
    last,
    seamless(first, last, region),
    plainest([first, last], changed, region),
    // What overshoots uncovers, for a moment, cells that it covers at both rests.
    plainest(probes, changed, region),
  ].map(guess);
  const fromMiddle = [seamless(first, common, region), common].map(guess);
  // Against a picture of the thing halfway, it looks small because it vanishes there.
  const best = [...trusted, ...fromMiddle.filter(({ steady }) => steady)].reduce((a, b) =>
    b.size < a.size * 0.997 ? b : a,
  );
  return fillHoles(best.picture, probes, changed, best.boxes, region);
}
