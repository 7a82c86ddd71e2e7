import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { factsOf, joinFacts } from '../../../core/motion/story/lines';
import { synopsisOf } from '../../../core/motion/story/words';
import { oldestFirst } from '../../../core/protocol/records/tables';
import { animation } from '../curves/records';
import { request } from '../panel/records';
import { frames, input, linesOf, story } from './log';

const waitOf = (node) => joinFacts(factsOf(node));
const by = (kind, { id }, likely?) => ({ kind, id, likely });
const lines = (...records) => linesOf(story(...records).children);
const FADE = frames({ opacity: '0' }, { opacity: '1' });
const ENDLESS = { iterations: 'infinite', state: 'running' };

describe('an interaction', () => {
  const click = input({ startMs: 1000 });
  const save = request({
    method: 'POST',
    url: 'http://127.0.0.1/api/save',
    startMs: 1004,
    endMs: 1416,
    cause: by('input', click),
  });
  const toast = (fields = {}) =>
    animation({
      label: 'toast "Saved"',
      startMs: 1430,
      durationMs: 400,
      keyframes: frames({ transform: 'translateY(100%)' }, { transform: 'none' }),
      cause: by('request', save),
      ...fields,
    });

  test('reads from the click through the response to the motion, with the waits', () => {
    const [node] = story(click, save, toast()).children;
    expect(synopsisOf(node)).toBe(
      'Click on "Save" → POST /api/save, 412 ms → toast "Saved" slides in, 400 ms',
    );
    expect(waitOf(node)).toBe('first motion after 430 ms · all still after 830 ms');
  });

  test('says "probably" where only timing suggests the cause', () => {
    const [node] = story(click, save, toast({ cause: by('request', save, true) })).children;
    expect(synopsisOf(node)).toContain('→ probably toast');
    expect(waitOf(node)).toContain('first motion probably after');
  });

  test.each([
    [{ delayMs: 100 }, 'first motion after 530 ms · all still after 930 ms'],
    [ENDLESS, 'first motion after 430 ms · not still yet'],
    [{ cause: undefined }, 'no motion'],
  ])('waits through %o', (fields, words) => {
    expect(waitOf(story(click, save, toast(fields)).children[0])).toBe(words);
  });

  test('takes in nothing that only starts at the same time', () => {
    const others = ['ball', 'clock'].map((label) => animation({ label, startMs: 1000 }));
    expect(lines(click, ...others)).toEqual(['Click on "Save"', 'ball', 'clock']);
  });

  test('keeps what follows from an animation of no length, which has no row', () => {
    const svelte = { kind: 'web-animation', name: '', label: 'note', startMs: 1000 };
    const dummy = animation({ ...svelte, durationMs: 0, cause: by('input', click) });
    const real = animation({ ...svelte, keyframes: FADE, cause: by('animation', dummy) });
    expect(lines(click, dummy, real)).toEqual(['Click on "Save"', '  note fades in']);
  });

  test('folds the button’s own feedback, and tells what else followed', () => {
    const cause = by('input', click);
    const moves = ['ripple in button "Save"', 'button "Save"', 'menu'].map((label, index) =>
      animation({ label, name: label, elementId: `${index}`, startMs: 1000 + index, cause }),
    );
    expect(lines(click, ...moves)).toEqual(['Click on "Save"', '  button "Save" reacts', '  menu']);
    expect(synopsisOf(story(click, ...moves).children[0])).toBe('Click on "Save" → menu, 300 ms');
  });

  test('leaves out a transition that changes nothing', () => {
    const keyframes = frames({ transform: 'scale(1)' }, { transform: 'none' });
    const idle = toast({ kind: 'css-transition', properties: ['transform'], keyframes });
    expect(waitOf(story(click, save, idle).children[0])).toBe('no motion');
  });

  test('whose input has left the log leaves its effects at the top', () => {
    expect(lines(save, toast())).toEqual(['POST /api/save', '  toast "Saved" slides in']);
  });

  test('is also the load, apart from the loops that it starts', () => {
    const cause = { kind: 'load' };
    expect(
      lines(animation({ label: 'hero', cause }), animation({ label: 'logo', cause, ...ENDLESS })),
    ).toEqual(['Page load', '  hero', 'Background loops', '  logo']);
  });
});

test('a run of hovers is one node', () => {
  const hovers = [0, 1, 2, 3].map((at) =>
    input({ type: 'hover', label: `link "${at}"`, startMs: at * 100 }),
  );
  const effects = hovers
    .slice(1)
    .map((hover) => animation({ label: 'x', startMs: hover.startMs, cause: by('input', hover) }));
  const { children } = story(...hovers, ...effects, input({ startMs: 900 }));
  expect(linesOf(children).filter((line) => !line.endsWith('x'))).toEqual([
    '4 hovers',
    '  Hover over "0"',
    '  Hover over "1"',
    '  Hover over "2"',
    '  Hover over "3"',
    'Click on "Save"',
  ]);
});

describe('an element at one moment', () => {
  const longhands = (fields) =>
    ['top', 'right', 'bottom', 'left'].flatMap((side) =>
      [`border-${side}-color`, `border-${side}-width`].map((name) =>
        animation({
          kind: 'css-transition',
          name,
          properties: [name],
          selector: 'p > a',
          ...fields,
        }),
      ),
    );

  test('is one motion for eight longhands, and another when it moves again', () => {
    const fields = { elementId: '1', label: 'button "Try"' };
    expect(lines(...longhands(fields), ...longhands({ ...fields, startMs: 900 }))).toEqual(
      Array(2).fill('button "Try" changes colour'),
    );
  });

  test('is told by its selector in an old recording, where siblings stay apart', () => {
    expect(lines(...longhands({}))).toEqual(['a changes colour']);
    expect(lines(...[1, 2].map(() => animation({ selector: 'ul > li' })))).toEqual(['li', 'li']);
  });

  test('is apart from its pseudo-elements', () => {
    const parts = ['a', 'a::after'].map((selector) => animation({ selector, elementId: '1' }));
    expect(lines(...parts)).toEqual(['a', 'a::after']);
  });
});

describe('repeats', () => {
  const delayed = (...delays) => delays.map((delayMs) => animation({ delayMs }));
  const started = (starts, fields = {}) =>
    starts.map((startMs) => animation({ startMs, ...fields }));
  const alone = (count) => Array(count).fill([1, undefined]);
  const shapes = (animations) =>
    story(...animations).children.map(({ members, staggerMs }) => [members.length, staggerMs]);

  test.each([
    ['even delays', delayed(0, 80, 160, 240), [[4, 80]]],
    ['delays in reverse', delayed(100, 50, 0), [[3, 50]]],
    ['uneven delays', delayed(0, 80, 300), [[3, undefined]]],
    ['only two', delayed(0, 80), alone(2)],
    ['timers, each a little late', started([0, 108, 199, 300]), [[4, 100]]],
    ['the few milliseconds that a loop takes', started([0, 2, 4]), [[3, undefined]]],
    ['each after the last has ended', started([0, 400, 800]), [[3, undefined]]],
    ['far apart', started([0, 900, 2500]), alone(3)],
    ['three frames', ['a', 'b', 'c'].map((documentId) => animation({ documentId })), alone(3)],
    ['unlike elements', ['nav', 'p', 'h1'].map((selector) => animation({ selector })), alone(3)],
    [
      'a view transition',
      ['a', 'b'].map((name) => animation({ kind: 'view-transition', name })),
      [[2, undefined]],
    ],
  ])('%s', (_, animations, expected) => expect(shapes(animations)).toEqual(expected));

  test('a stagger stands apart from what starts with it, and from its own replay', () => {
    const replay = [0, 60, 120].map((delayMs) => animation({ startMs: 100, delayMs }));
    expect(shapes([...delayed(0, 60, 120), animation({ name: 'spin' }), ...replay])).toEqual([
      [1, undefined],
      [3, 60],
      [3, 60],
    ]);
  });

  test('28 tiles leave the flight in sight', () => {
    const tiles = Array.from({ length: 28 }, (_, index) =>
      animation({
        kind: 'script',
        label: 'tile',
        selector: 'div > img.leaflet-tile',
        elementId: `${index}`,
        keyframes: FADE,
        startMs: 50 + index ** 2,
      }),
    );
    expect(lines(animation({ label: 'map', name: 'fly' }), ...tiles)).toEqual([
      'map',
      '28 × tile fades in',
    ]);
  });
});

describe('the background', () => {
  test('has the endless loops, with six letters as one', () => {
    const letters = [...'wiggly'].map((letter, index) =>
      animation({
        kind: 'script',
        state: 'running',
        label: `text "${letter}"`,
        selector: '#word > span',
        elementId: `${index}`,
        startMs: index ** 2,
        durationMs: 6000,
      }),
    );
    const ball = animation({
      kind: 'script',
      name: 'canvas',
      label: 'ball',
      canvas: true,
      startMs: 9,
    });
    const stopped = animation({ label: 'spinner', ...ENDLESS, state: 'cancelled', startMs: 50 });
    expect(lines(...letters, ball, stopped)).toEqual([
      'Background loops',
      '  6 × text',
      '  ball is redrawn',
      'spinner',
    ]);
  });

  test('has a poll, but not its failure', () => {
    const polls = [200, 200, 200, 200, 500].map((status, index) =>
      request({ url: `http://127.0.0.1/poll?${index}`, status, startMs: index * 1000 }),
    );
    expect(story(...polls).children.map(({ type }) => type)).toEqual(['loops', 'request']);
  });
});

describe('whatever the causes say', () => {
  const leavesOf = (children, depth = 1) =>
    children.flatMap((node) => {
      expect(depth).toBeLessThanOrEqual(7);
      const own = node.type === 'motion' ? node.members : node.request ? [node.request] : [];
      return [...own, ...leavesOf(node.children ?? [], depth + 1)];
    });

  test('each record is in the tree once, and the top is oldest first', () => {
    const cause = fc.record({
      kind: fc.constantFrom('input', 'request', 'animation', 'load'),
      id: fc.nat(12).map(String),
    });
    const fields = fc.record(
      { startMs: fc.nat(12).map((at) => at * 15), delayMs: fc.constantFrom(0, 50, 100), cause },
      { requiredKeys: ['startMs'] },
    );
    const table = (make) =>
      fc
        .array(fields, { maxLength: 14, size: 'max' })
        .map((list) => list.map((each, index) => make({ ...each, id: `${index}` })));
    fc.assert(
      fc.property(table(animation), table(request), table(input), (moves, requests, inputs) => {
        const { children } = story(...moves, ...requests, ...inputs);
        const leaves = leavesOf(children);
        expect(leaves).toHaveLength(moves.length + requests.length);
        expect(new Set(leaves).size).toBe(leaves.length);
        expect(children).toEqual(oldestFirst(children));
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test('a chain of 20,000 requests stays shallow', () => {
    const chain = Array.from({ length: 20_000 }, (_, index) =>
      request({ id: `${index}`, cause: { kind: 'request', id: `${index + 1}` } }),
    );
    expect(leavesOf(story(...chain).children)).toHaveLength(chain.length);
  });
});
