/** Draws films of shapes with smooth edges, as a canvas would. */
import { designCurve } from '../../../core/motion/curves/design';

const hash = (x, y, seed = 0) => {
  const value = Math.sin(x * 127.1 + y * 311.7 + seed * 74.7) * 43758.5453;
  return value - Math.floor(value);
};

export const BACKGROUNDS = {
  plain: () => [250, 250, 250],
  dark: () => [18, 18, 24],
  gradient: (x, y) => [240 - x / 3, 200 + y / 6, 120 + x / 4],
  checks: (x, y) => (((x >> 3) + (y >> 3)) % 2 ? [235, 235, 235] : [150, 150, 150]),
  speckled: (x, y) => [0, 1, 2].map((part) => 110 + 140 * hash(x >> 1, y >> 1, part)),
};

function cover({ x, y, width, height = width, round }, column, row) {
  if (round) return Math.min(1, width / 2 - Math.hypot(column + 0.5 - x, row + 0.5 - y) + 0.5);
  const overlap = (middle, size, at) =>
    Math.max(0, Math.min(at + 1, middle + size / 2) - Math.max(at, middle - size / 2));
  return overlap(x, width, column) * overlap(y, height, row);
}

function paint(data, [columns, rows], shape) {
  const { x, y, width, height = width, opacity = 1, colour = [200, 30, 70] } = shape;
  const span = (middle, size, limit) => [
    Math.max(0, Math.floor(middle - size / 2 - 1)),
    Math.min(limit, middle + size / 2 + 1),
  ];
  const [[left, right], [top, bottom]] = [span(x, width, columns), span(y, height, rows)];
  for (let row = top; row < bottom && width > 0; row++) {
    for (let column = left; column < right; column++) {
      const alpha = Math.max(0, cover(shape, column, row)) * opacity;
      for (let part = 0, at = (row * columns + column) * 4; part < 3; part++, at++) {
        data[at] += alpha * (colour[part] - data[at]);
      }
    }
  }
}

/** `scene` gives the shapes at a progress of the named curve, and at a time. */
export function draw(scene, options = {}) {
  const { curve = 'fastOutSlowIn', startMs = 100, durationMs = 300, afterMs = 100 } = options;
  const { size = [240, 160], background = 'plain', fps = 60, grain = 0 } = options;
  const ease =
    typeof curve === 'string' ? designCurve({ base: { type: 'named', name: curve } }) : curve;
  const [width, height] = size;
  const empty = new Uint8ClampedArray(width * height * 4).fill(255);
  for (let pixel = 0; pixel < width * height; pixel++) {
    empty.set(BACKGROUNDS[background](pixel % width, Math.floor(pixel / width)), pixel * 4);
  }
  const count = Math.floor(((startMs + durationMs + afterMs) * fps) / 1000) + 1;
  return Array.from({ length: count }, (_, index) => {
    const timeMs = (index * 1000) / fps;
    const data = empty.slice();
    const progress = ease(Math.min(1, Math.max(0, (timeMs - startMs) / durationMs)));
    for (const shape of [scene(progress, timeMs)].flat()) paint(data, size, shape);
    for (let at = 0; grain && at < data.length; at++) {
      if (at % 4 < 3) data[at] += (hash(at % 997, at / 997, index) - 0.5) * 2 * grain;
    }
    return { timeMs, width, height, data };
  });
}
