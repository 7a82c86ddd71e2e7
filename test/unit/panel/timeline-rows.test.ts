import { expect, test } from 'vitest';
import { finish } from '../../../core/base/pace';
import { factsOf, joinFacts, noteOf } from '../../../core/motion/story/lines';
import { animationTitle, nameOf } from '../../../core/motion/story/words';
import { castOf, isOthersFeedback } from '../../../panel/views/timeline/cast';
import { DEFAULT_FILTER } from '../../../panel/views/timeline/filter';
import { responseBefore } from '../../../panel/views/timeline/response-before';
import { buildRows, extentOf } from '../../../panel/views/timeline/rows';
import { animation } from '../curves/records';
import { input, story } from '../story/log';
import { request } from './records';

const rowsOf = (records, filter = {}, unfolded = new Map()) =>
  finish(buildRows({ story: story(...records), unfolded }, { ...DEFAULT_FILTER, ...filter }));

const hover = input({ type: 'hover', startMs: 100 });
const click = input({ startMs: 400 });
const requests = [
  request({
    url: 'http://127.0.0.1/api/cart?id=1',
    startMs: 500,
    endMs: 800,
    cause: { kind: 'input', id: click.id },
  }),
  request({ url: 'http://127.0.0.1/a.png', kind: 'other', startMs: 600, endMs: 900 }),
];
const items = [0, 80, 160].map((delayMs, index) =>
  animation({
    label: `item "${'ABC'[index]}"`,
    elementId: `${index}`,
    component: 'Cart',
    startMs: 810,
    delayMs,
    cause: { kind: 'request', id: requests[0].id },
  }),
);
const LOG = [
  animation({ label: 'logo', name: 'spin', iterations: 'infinite', state: 'running' }),
  hover,
  animation({ label: 'glow', startMs: 100, cause: { kind: 'input', id: hover.id } }),
  click,
  ...requests,
  ...items,
  input({ type: 'key', key: 'Tab', startMs: 2000 }),
];
const names = (filter) =>
  rowsOf(LOG, filter).map(({ level, node }) => '  '.repeat(level - 1) + nameOf(node));

test('loops, hovers and repeats start folded, and say what they hold', () => {
  expect(names({})).toEqual([
    'Background loops',
    'Hover over "Save"',
    'Click on "Save"',
    '  GET /api/cart?id=1',
    '    3 × item',
    'Tab key on "Save"',
  ]);
  const rows = rowsOf(LOG);
  expect(rows.map(({ node, unfolded }) => noteOf(node, unfolded === false))).toEqual([
    'logo',
    '→ glow',
    '',
    '200',
    '<Cart> fade',
    '',
  ]);
  expect(joinFacts(factsOf(rows[4].node, () => 'ease'))).toBe(
    '460 ms in all · stagger 80 ms · ease',
  );
});

test('a search shows its matches under what led to them, whatever was folded', () => {
  expect(names({ text: 'SPIN opacity' })).toEqual(['Background loops', '  logo']);
  expect(names({ text: '"b"' })).toEqual(['Click on "Save"', '  item "B"']);
  expect(names({ text: 'click' })).toHaveLength(3);
  expect(names({ text: '-save' })).toEqual(['Background loops']);
  expect(names({ animations: false, requests: false, resources: true })).toEqual(['GET /a.png']);
});

test('a search reads each field in any case, and the verb', () => {
  const keyframes = [0, 1].map((offset) => ({
    offset,
    easing: 'ease',
    values: { opacity: `${offset}` },
  }));
  const moved = animation({
    label: 'Toast',
    component: 'Alerts',
    name: 'Pop',
    selector: '#Note',
    kind: 'css-animation',
    easing: 'steps(2)',
    keyframes,
  });
  const asked = request({
    url: 'http://127.0.0.1/Gql',
    method: 'PUT',
    kind: 'xhr',
    status: 418,
    operationName: 'Brew',
  });
  const found = (text) => rowsOf([moved, asked], { text }).map(({ item }) => item);
  for (const word of 'toast alerts pop #note css-anim steps(2) opacity FADES'.split(' ')) {
    expect([found(word), found(`-${word}`)], word).toEqual([[moved], [asked]]);
  }
  for (const word of '/gql put XHR 418 brew'.split(' ')) {
    expect([found(word), found(`-${word}`)], word).toEqual([[asked], [moved]]);
  }
  expect(found('toast put')).toEqual([]);
});

test('a picked element leaves only its own motion', () => {
  const element = { documentId: 'doc', label: 'item', elementIds: new Set(['2']) };
  expect(names({ element })).toEqual(['Click on "Save"', '  item "C"']);
});

test('a name that a library made up gives way to the properties', () => {
  const title = (name) => animationTitle(animation({ name, label: 'ripple' }));
  expect(['animation-5ich1p', 'pop'].map(title)).toEqual(['opacity on ripple', 'pop on ripple']);
});

test('a crowd is one row until it is unfolded', () => {
  const many = Array.from({ length: 5000 }, () => animation());
  const rows = rowsOf(many);
  expect(rows).toHaveLength(1);
  expect(rowsOf(many, {}, new Map([[rows[0].item.id, true]]))).toHaveLength(5001);
});

test('a motion is scrubbed with what shares its cause, or its start if it has none', () => {
  const slides = ['in', 'out'].map((name) => animation({ name }));
  const all = story(...LOG, ...slides);
  expect(castOf(all.motions.get(items[1].id), all)).toEqual(items);
  expect(castOf(all.motions.get(slides[0].id), all)).toEqual(slides);
});

test('a button’s feedback is told from what its click opened', () => {
  const [ripple, shadow, dialog] = ['ripple in button "Open"', 'button "Open"', 'dialog'].map(
    (label) =>
      animation({ label, elementId: label, startMs: 410, cause: { kind: 'input', id: click.id } }),
  );
  const all = story(click, ripple, shadow, dialog);
  const beside = (record, selected) => isOthersFeedback(record, all.motions.get(selected.id), all);
  expect([beside(ripple, dialog), beside(ripple, shadow), beside(dialog, ripple)]).toEqual([
    true,
    false,
    false,
  ]);
});

test('an endless animation is news only for a while', () => {
  const endless = animation({ iterations: 'infinite', state: 'running', startMs: 50 });
  expect(extentOf(rowsOf([endless]))).toEqual({ startMs: 50, endMs: 3050 });
});

test('a moment is related to the last response before it, not to an image', () => {
  expect(responseBefore(requests, 1200)).toEqual({ request: requests[0], gapMs: 400 });
  expect(responseBefore(requests, 700)).toBeUndefined();
  expect(responseBefore(requests, 9000)).toBeUndefined();
  expect(responseBefore(requests, 1200, 700)?.gapMs).toBe(400);
  expect(responseBefore(requests, 1200, 900)).toBeUndefined();
});
