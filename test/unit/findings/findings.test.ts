import { expect, test } from 'vitest';
import { faultsOf, findingsOf, surveyLog } from '../../../core/motion/findings/findings';
import { animation } from '../curves/records';

const messages = (records, observations = []) =>
  findingsOf(records, observations).map(({ message }) => message);
const many = (count, fields) =>
  Array.from({ length: count }, (_, index) => animation(fields(index)));

test('a fault that an element repeats is one finding', () => {
  const records = many(3, (index) => ({
    selector: '#menu',
    properties: ['height'],
    startMs: index * 500,
  }));
  expect(findingsOf(records, [])).toMatchObject([
    {
      rule: 'layout-property',
      selector: '#menu',
      startMs: 0,
      animationIds: records.map(({ id }) => id),
    },
  ]);
});

test('a view transition’s own resizing is no fault of the page', () => {
  expect(messages([animation({ kind: 'view-transition', properties: ['width'] })])).toEqual([]);
});

test('too-many counts only those that move at one time, in one document', () => {
  expect(messages(many(500, (index) => ({ delayMs: index * 3 })))).toEqual([]);
  expect(messages(many(150, (index) => ({ documentId: `doc${index % 2}` })))).toEqual([]);
  expect(
    messages(many(150, (index) => ({ startMs: index, state: 'cancelled', endMs: index + 10 }))),
  ).toEqual([]);
  expect(messages(many(300, (index) => ({ startMs: index < 120 ? 0 : 5000 })))).toEqual([
    expect.stringMatching(/^120 /),
    expect.stringMatching(/^180 /),
  ]);
});

test('long-frame blames an animation only for the part of a frame inside it', () => {
  // At a dilation of 10: 400 real milliseconds are 40 of the page's.
  const frames = [
    {
      id: 'f',
      documentId: 'doc',
      kind: 'frames',
      startMs: 98,
      frames: [
        [100, 20],
        [140, 400],
        [145, 50],
      ],
    },
  ];
  const during = (fields) => messages([animation(fields)], frames);
  expect(during({ startMs: 0 })).toEqual(['A frame took 400 ms.']);
  expect(during({ startMs: 0, durationMs: 103 })).toEqual([]);
  // The page notes a finish only at the frame's end.
  expect(during({ startMs: 0, durationMs: 103, state: 'finished', endMs: 140 })).toEqual([]);
  expect(during({ startMs: 137 })).toEqual([]);
  expect(during({ startMs: 0, delayMs: 200 })).toEqual([]);
  expect(during({ startMs: 0, documentId: 'other' })).toEqual([]);
});

test.each([
  ['transform', 'none', 'translateX(100px)', 1],
  ['transform', 'translate3d(0px, 300px, 0px)', 'translateY(210px)', 0],
  ['transform', 'translateX(-100%)', 'translateX(0px)', 1],
  ['translate', '0px', '0px 100%', 0],
  ['scale', '1', '1.1', 0],
  ['scale', '0', 'none', 1],
  ['rotate', '0deg', '5deg', 0],
  ['rotate', '0turn', '1turn', 1],
  ['background-position', '0px 0px', '9px 0px', 0],
])('reduced-motion on a 400 by 50 box: %s from %s to %s', (property, from, to, count) => {
  const record = animation({
    properties: [property],
    keyframes: [from, to].map((value, offset) => ({
      offset,
      easing: 'linear',
      values: { [property]: value },
    })),
    reducedMotion: { width: 400, height: 50, viewportWidth: 1000, viewportHeight: 700 },
  });
  expect(messages([record])).toHaveLength(count);
  expect(messages([{ ...record, durationMs: 0.01 }])).toEqual([]);
});

test('an unseen script counts as a loop once it has gone on for long', () => {
  const run = (durationMs) =>
    animation({
      kind: 'script',
      state: 'running',
      unseen: 'hidden',
      durationMs,
      samples: [
        [0, 0],
        [1, 1],
      ],
    });
  expect(messages([run(2000)])).toEqual([]);
  expect(messages([run(6000)])).toEqual(['Loops on an element that is hidden.']);
});

test('each long frame is one finding, and marks only the rows that it froze', () => {
  const observations = [
    {
      id: 'f',
      documentId: 'doc',
      kind: 'frames',
      startMs: 0,
      frames: [
        [80, 80],
        [96, 16],
        [216, 120],
      ],
      scripts: [
        {
          frame: 2,
          realMs: 99.6,
          name: 'sortRows',
          url: 'https://a.test/js/app.js?v=2',
          invoker: 'BUTTON.onclick',
        },
      ],
    },
  ];
  const records = [
    animation({ properties: ['opacity', 'transform'] }),
    animation({ properties: ['color'], selector: '#text' }),
    animation({ properties: ['opacity'], kind: 'script', durationMs: 90 }),
    animation({ properties: ['color'], unseen: 'off-screen' }),
  ];
  const [fade, colour, script, unseen] = records.map(({ id }) => id);
  expect(findingsOf(records, observations)).toMatchObject([
    {
      message: 'A frame took 80 ms.',
      animationIds: [fade, colour, script, unseen],
      frozenIds: [colour, script],
    },
    {
      message:
        'A frame took 120 ms. sortRows() in app.js ran for 100 ms of it, called by BUTTON.onclick.',
      selector: '#text',
      startMs: 96,
      animationIds: [fade, colour, unseen],
      frozenIds: [colour],
    },
  ]);
  const survey = surveyLog(records, observations);
  expect(records.map((record) => faultsOf(record, survey).length)).toEqual([0, 1, 1, 0]);
});

test('the longhands of one transition are one finding', () => {
  const records = ['padding-top', 'padding-left', 'padding-top'].map((name) =>
    animation({ selector: '#menu', properties: [name] }),
  );
  expect(messages(records)).toEqual(['Animates padding-top, padding-left.']);
});

test.each([
  ['a fade out', { opacity: ['1', '0'] }, {}, 1],
  ['a fade to nothing from its own style', { opacity: [undefined, '0'] }, {}, 1],
  ['a slide away', { transform: ['none', 'translateY(100%)'] }, {}, 1],
  ['a collapse', { scale: ['1', '0'] }, {}, 1],
  ['an entrance played backwards', { opacity: ['0', '1'] }, { direction: 'reverse' }, 1],
  ['a fade in', { opacity: ['0', '1'], transform: ['none', 'scale(2)'] }, {}, 0],
  ['a slide in', { transform: ['translateY(100%)', 'none'] }, {}, 0],
  ['a change of colour', { color: ['red', 'blue'] }, {}, 0],
  ['a fade that was nearly done', { opacity: ['1', '0'] }, { cutAt: 0.9 }, 0],
  ['a fade on an element that stayed', { opacity: ['1', '0'] }, { unseen: undefined }, 0],
  ['a fade inside a closing dialog', { opacity: ['1', '0'] }, { carriedOff: true }, 0],
  ['a pulse', { opacity: ['1', '0'] }, { iterations: 'infinite' }, 0],
])('cut-short, for %s', (_name, motion, fields, count) => {
  const valuesAt = (offset) =>
    Object.entries(motion)
      .map(([name, values]) => [name, values[offset]])
      .filter(([, value]) => value);
  const record = animation({
    properties: Object.keys(motion),
    keyframes: [0, 1].map((offset) => ({
      offset,
      easing: 'ease',
      values: Object.fromEntries(valuesAt(offset)),
    })),
    durationMs: 400,
    state: 'cancelled',
    cutAt: 0.49,
    unseen: 'removed',
    ...fields,
  });
  expect(messages([record]).filter((message) => message.startsWith('Removed'))).toEqual(
    Array(count).fill('Removed 196 ms into its 400 ms exit, at 49%.'),
  );
});
