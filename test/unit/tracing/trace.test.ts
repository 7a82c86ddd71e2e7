import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { traceFrames } from '../../../core/motion/tracing';
import { BACKGROUNDS, draw } from './draw';

const traced = (scene, options?) => traceFrames(draw(scene, options));
const names = (traces) => traces.map(({ channel, fit }) => `${channel} ${fit?.name}`);

const card = (x, y, scale = 1, opacity = 1) => [
  { x, y, width: 110 * scale, height: 80 * scale, colour: [40, 70, 160], opacity },
  ...[-20, 0, 20].map((line) => ({
    x,
    y: y + line * scale,
    width: (70 - line) * scale,
    height: 5 * scale,
    colour: [255, 255, 255],
    opacity: opacity === 1 ? 1 : 0,
  })),
];

const SCENES = {
  'a ball that falls': ['y', (p) => ({ x: 120, y: 20.3 + 115 * p, width: 24, round: true })],
  'a small, fast square': ['x', (p) => ({ x: 15 + 210 * p, y: 80, width: 10 })],
  'a square that moves by less than its size': [
    'x',
    (p) => ({ x: 100.4 + 24 * p, y: 80, width: 70 }),
  ],
  'a ball that moves by less than its size': [
    'x',
    (p) => ({ x: 100.4 + 30 * p, y: 80, width: 70, round: true }),
  ],
  'a card with text': ['y', (p) => card(120, 95.5 - 40 * p)],
  'a ball that grows from nothing': [
    'size',
    (p) => ({ x: 120, y: 80, width: 110 * p, round: true }),
  ],
  'a square that shrinks a little': ['size', (p) => ({ x: 120, y: 80, width: 121 - 40 * p })],
  'a bar that fills': ['size', (p) => ({ x: 45 + 75 * p, y: 80, width: 50 + 150 * p, height: 12 })],
  'a fade in': ['opacity', (p) => ({ x: 120, y: 80, width: 60, opacity: p })],
  'a partial fade out': ['opacity', (p) => ({ x: 120, y: 80, width: 60, opacity: 1 - 0.6 * p })],
  'a drawer that enters': ['x', (p) => ({ x: -75 + 150 * p, y: 80, width: 150, height: 400 })],
  'a sheet that leaves': ['y', (p) => ({ x: 120, y: 110 + 100 * p, width: 180, height: 100 })],
  'a ball that enters': ['x', (p) => ({ x: -20 + 190 * p, y: 80, width: 40, round: true })],
  'a square that the box cuts': ['x', (p) => ({ x: 5 + 225 * p, y: 10, width: 50 })],
};

describe.each(['plain', 'gradient', 'speckled'])('on a %s background', (background) => {
  test.each(Object.keys(SCENES))('%s', (name) => {
    const [channel, scene] = SCENES[name];
    const traces = traced(scene, { background });
    expect(names(traces)).toEqual([`${channel} fastOutSlowIn`]);
    expect(Math.abs(traces[0].durationMs - 300)).toBeLessThanOrEqual(12);
    expect(Math.abs(traces[0].startMs - 100)).toBeLessThanOrEqual(6);
  });
});

test('a move has its curve and times, whatever its start, shape and background', () => {
  const curves = [
    'linear',
    'ease',
    'easeInOut',
    'decelerate',
    'easeInCubic',
    'easeOutBack',
    'bounceOut',
    'elasticOut',
  ];
  const motion = fc.record({
    curve: fc.constantFrom(...curves),
    background: fc.constantFrom(...Object.keys(BACKGROUNDS)),
    startMs: fc.integer({ min: 0, max: 200 }),
    durationMs: fc.integer({ min: 400, max: 900 }),
    width: fc.integer({ min: 12, max: 50 }),
    travel: fc.integer({ min: 70, max: 130 }),
    round: fc.boolean(),
  });
  fc.assert(
    fc.property(motion, ({ width, travel, round, ...options }) => {
      const traces = traced((p) => ({ x: 30 + travel * p, y: 40, width, round }), {
        ...options,
        size: [240, 80],
      });
      expect(names(traces)).toEqual([`x ${options.curve}`]);
      expect(Math.abs(traces[0].durationMs / options.durationMs - 1)).toBeLessThan(0.04);
      expect(Math.abs(traces[0].startMs - options.startMs)).toBeLessThan(12);
    }),
    { seed: 13, numRuns: 40, endOnFailure: true },
  );
}, 30_000);

test('a move of six pixels is read between the pixels', () => {
  const [{ samples, fit }] = traced((p) => ({ x: 100.3 + 6 * p, y: 80, width: 30 }), {
    curve: 'linear',
  });
  expect(fit.name).toBe('linear');
  for (const [t, progress] of samples) expect(Math.abs(progress - t) * 6).toBeLessThan(0.1);
});

test('each channel has its own curve, and the strongest is first', () => {
  const scene = (p, timeMs) => ({
    x: 30 + 180 * Math.min(1, Math.max(0, (timeMs - 100) / 800)),
    y: 30 + 90 * p,
    width: 20,
    round: true,
  });
  expect(names(traced(scene, { curve: 'bounceOut', durationMs: 800 }))).toEqual([
    'x linear',
    'y bounceOut',
  ]);
});

test.each(['plain', 'checks'])(
  'a card that grows as it fades in, on a %s background',
  (background) => {
    const traces = traced((p) => card(120, 80, 0.6 + 0.6 * p, p * 0.99), { background });
    expect(names(traces).sort()).toEqual(['opacity fastOutSlowIn', 'size fastOutSlowIn']);
  },
);

const spinner = (timeMs) => ({
  x: 215 + 6 * Math.cos(timeMs / 60),
  y: 20 + 6 * Math.sin(timeMs / 60),
  width: 8,
  round: true,
});

test('a spinner that goes on does not bend a change of theme', () => {
  for (const colour of [
    [20, 18, 24],
    [30, 200, 255],
  ]) {
    const scene = (opacity, timeMs) => [
      { x: 120, y: 80, width: 400, colour, opacity },
      spinner(timeMs),
    ];
    expect(traced(scene, { curve: 'linear', durationMs: 200, afterMs: 200 })).toMatchObject([
      { channel: 'opacity', fit: { name: 'linear' }, durationMs: expect.closeTo(200, -1) },
    ]);
  }
});

describe.each(['plain', 'checks'])('over a scrim that darkens a %s page', (background) => {
  const scrim = (opacity) => ({ x: 120, y: 80, width: 400, colour: [0, 0, 0], opacity });
  const colour = [255, 255, 255];

  test('a drawer is traced, and not the scrim', () => {
    const scene = (p, timeMs) => [
      spinner(timeMs),
      scrim(Math.min(0.54, Math.max(0, timeMs - 100) / 500)),
      { x: -70 + 140 * p, y: 80, width: 140, height: 400, colour },
    ];
    expect(names(traced(scene, { background }))).toEqual(['x fastOutSlowIn']);
  });

  test('a dialog fades out', () => {
    const scene = (p) => [scrim(0.5 - p / 2), { x: 120, y: 80, width: 90, colour, opacity: 1 - p }];
    expect(names(traced(scene, { background }))).toEqual(['opacity fastOutSlowIn']);
  });

  test('a dialog with a shadow fades in by a curve of its own', () => {
    const scene = (opacity, timeMs) => [
      scrim(Math.min(0.54, Math.max(0, timeMs - 100) / 500)),
      { x: 120, y: 130, width: 104, height: 10, colour: [0, 0, 0], opacity: opacity * 0.3 },
      { x: 120, y: 80, width: 90, colour: [200, 220, 255], opacity },
    ];
    expect(names(traced(scene, { background, curve: 'easeOut' }))).toEqual(['opacity easeOut']);
  });

  test('a scrim alone is a fade', () => {
    expect(names(traced((p) => scrim(p / 2), { background }))).toEqual(['opacity fastOutSlowIn']);
  });
});

test('a white drawer is named, though its start cannot be told from the page', () => {
  const scene = (p) => [
    { x: 320, y: 60, width: 700, colour: [0, 0, 0], opacity: p / 2 },
    { x: -75 + 150 * p, y: 60, width: 150, height: 200, colour: [255, 255, 255] },
  ];
  expect(traced(scene, { size: [640, 120], durationMs: 800 })).toMatchObject([
    { channel: 'x', fit: { name: 'fastOutSlowIn' }, durationMs: expect.closeTo(800, -1.6) },
  ]);
});

test('a move by whole pixels is named', () => {
  const scene = (p) => ({ x: 40 + Math.round(60 * p), y: 80, width: 20 });
  expect(names(traced(scene))).toEqual(['x fastOutSlowIn']);
});

test('a ball that overshoots a short move has not changed its size', () => {
  const scene = (p) => ({ x: 30 + 32 * p, y: 40, width: 40, round: true });
  expect(names(traced(scene, { curve: 'easeOutBack' }))).toEqual(['x easeOutBack']);
});

test('what slides as it fades in has both from their start', () => {
  const scene = (p) => ({ x: 40 + 100 * p, y: 40, width: 30, opacity: p });
  const times = { startMs: expect.closeTo(100, -1), durationMs: expect.closeTo(300, -1) };
  expect(traced(scene, { curve: 'easeOut' })).toMatchObject([
    { channel: 'x', fit: { name: 'easeOut' }, ...times },
    { channel: 'opacity', fit: { name: 'easeOut' }, ...times },
  ]);
});

test('a spring has its damping ratio', () => {
  const curve = (t) => (t < 1 ? 1 - Math.exp(-t / 0.15) * Math.cos(19.4 * t) : 1);
  const [{ fit }] = traced((p) => ({ x: 30 + 110 * p, y: 80, width: 20 }), {
    curve,
    durationMs: 1000,
  });
  expect(fit).toMatchObject({ name: 'spring', dampingRatio: expect.closeTo(0.325, 1.5) });
});

test('what goes there and back is drawn, and not named', () => {
  const traces = traced((p) => ({ x: 40 + 150 * Math.sin(Math.PI * p), y: 80, width: 20 }), {
    curve: 'linear',
  });
  expect(names(traces)).toEqual(['x undefined']);
});

test('a motion that outlasts the film is marked', () => {
  const scene = SCENES['a ball that falls'][1];
  expect(traced(scene, { afterMs: -120 })[0].partial).toBe(true);
  expect(traced(scene)[0].partial).toBeUndefined();
});

const caret = (timeMs) => ({
  x: 200,
  y: 30,
  width: 1,
  height: 14,
  opacity: Math.floor(timeMs / 70) % 2,
});

test('a caret, grain or few frames do not hide a bounce', () => {
  const ball = SCENES['a ball that falls'][1];
  const options = { curve: 'bounceOut', durationMs: 1000 };
  expect(names(traced((p, timeMs) => [ball(p), caret(timeMs)], options))).toEqual(['y bounceOut']);
  expect(names(traced(ball, { ...options, grain: 5 }))).toEqual(['y bounceOut']);
  expect(names(traced(ball, { ...options, fps: 20 }))).toEqual(['y bounceOut']);
});

test('a small ball is found in a whole viewport', () => {
  const scene = (p) => ({ x: 40 + 1150 * p, y: 700 - 600 * p, width: 24, round: true });
  expect(names(traced(scene, { size: [1280, 720] }))).toEqual([
    'x fastOutSlowIn',
    'y fastOutSlowIn',
  ]);
});

test.each([
  ['a still picture', () => card(120, 80), {}],
  ['grain', () => card(120, 80), { grain: 6 }],
  ['noise', () => [], { grain: 200 }],
  ['a caret', (_, timeMs) => caret(timeMs), {}],
  ['a jump', (p) => ({ x: p < 0.5 ? 40 : 180, y: 80, width: 30 }), {}],
  [
    'a square in places at random',
    (_, timeMs) => ({
      x: 20 + ((timeMs ** 2 * 7.3) % 200),
      y: 20 + ((timeMs ** 2 * 3.1) % 120),
      width: 20,
    }),
    {},
  ],
  [
    'two moves',
    (p, timeMs) => [
      { x: 30 + 170 * p, y: 30, width: 24 },
      { x: 200, y: 140 - timeMs / 8, width: 24, round: true },
    ],
    {},
  ],
  [
    'a move and a fade',
    (p, timeMs) => [
      { x: 30 + 170 * p, y: 30, width: 24 },
      { x: 60, y: 120, width: 30, opacity: timeMs / 500 },
    ],
    {},
  ],
])('nothing is traced in %s', (_, scene, options) => {
  expect(traced(scene, options)).toEqual([]);
});

test('frames that do not belong together are refused', () => {
  const [a, b] = draw(() => []);
  expect(traceFrames([])).toEqual([]);
  expect(() => traceFrames([b, a])).toThrow('not later');
  expect(() => traceFrames([a, { ...b, width: 160, height: 240 }])).toThrow('not the size');
  expect(() => traceFrames([{ ...a, width: 3 }])).toThrow('RGBA');
});
