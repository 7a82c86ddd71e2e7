import { expect, test, vi } from 'vitest';
import { finish } from '../../../core/base/pace';
import { summarize } from '../../../driver/command/summary';
import { DEFAULT_FILTER } from '../../../panel/views/timeline/filter';
import { Cells } from '../../../panel/views/timeline/row-cells';
import { buildRows } from '../../../panel/views/timeline/rows';
import { animation, eased } from '../curves/records';
import { request } from '../panel/records';
import { input, story, tablesOf } from './log';

// A row's badges and buttons need a document, and have no part in its words.
vi.mock('../../../panel/views/clock/true-frames', () => ({ SlowedTag: 'span' }));
vi.mock('../../../panel/views/findings/row-findings', () => ({ FindingMark: 'span' }));
vi.mock('../../../panel/views/timeline/reveal-button', () => ({ RevealButton: 'span' }));

/** The text of the elements that have one of these classes. */
function textIn(vnode, classes, isInside = false) {
  if (Array.isArray(vnode)) return vnode.map((each) => textIn(each, classes, isInside)).join('');
  if (!vnode?.props) return isInside && vnode ? String(vnode) : '';
  const isWanted = vnode.props.class?.split(' ').some((name) => classes.includes(name));
  return textIn(vnode.props.children, classes, isInside || isWanted);
}

const inTimeline = (records) =>
  finish(buildRows({ story: story(...records), unfolded: new Map() }, DEFAULT_FILTER)).map(
    (row) => {
      const cells = Cells({ row, store: { profile: {} } });
      const [, moment, facts] = /at (.+? s), (.*)/.exec(textIn(cells, ['row-summary']));
      return [moment, textIn(cells, ['probably', 'row-name']), ...facts.split(' · ')].filter(
        Boolean,
      );
    },
  );

const printed = (records) => summarize({ url: '', findings: [], ...tablesOf(records) }).split('\n');

const inCommand = (records) =>
  printed(records).flatMap((line) => {
    const [, name, moment, facts] = /^(\S.*) at (.+? s)(?:: (.*))?$/.exec(line) ?? [];
    if (name) return [[moment, name, ...(facts?.split(' · ') ?? [])]];
    // The last column is the origin, which the timeline has in a tooltip.
    const cells = line.trim().split(/ {2,}/).slice(0, -1);
    return line.startsWith(' ') ? [cells.flatMap((cell) => cell.split(', '))] : [];
  });

const click = input({ startMs: 1000 });
const caused = { startMs: 1100, cause: { kind: 'input', id: click.id } };
const moving = (fields) => eased('ease', { ...caused, label: 'toast', keyframes: [], ...fields });
const asking = (fields) => request({ ...caused, url: 'http://127.0.0.1/a', ...fields });
const items = (delays, fields) =>
  delays.map((delayMs, index) => moving({ delayMs, elementId: `${index}`, ...fields }));
const hovers = [1000, 2000, 3000].map((startMs) => input({ type: 'hover', startMs }));

test.each([
  ['toast | 300 ms | ease', [moving()]],
  ['probably toast | 300 ms | ease', [moving({ cause: { ...caused.cause, likely: true } })]],
  ['toast | 300 ms × 2.5 | ease', [moving({ iterations: 2.5 })]],
  ['toast | 300 ms × ∞ | ease', [moving({ iterations: 'infinite', state: 'running' })]],
  ['toast | 300 ms | ease | cut at 40%', [moving({ state: 'cancelled', cutAt: 0.4 })]],
  ['toast | 300 ms | ease | paused', [moving({ state: 'paused' })]],
  ['toast | follows the scroll position | ease', [moving({ scrollDriven: true })]],
  ['toast is redrawn | 300 ms | draws to a canvas', [moving({ kind: 'script', canvas: true })]],
  ['3 × toast | 460 ms in all | stagger 80 ms | ease', items([0, 80, 160])],
  ['3 × toast | running | ease', items([0, 0, 0], { iterations: 'infinite', state: 'running' })],
  ['View transition | 300 ms in all | ease', items([0, 0], { kind: 'view-transition' })],
  ['button "Save" reacts | 300 ms in all', items([0, 0], { label: 'ripple in button "Save"' })],
  // On a slowed page, a request takes less page time than real time.
  ['GET /a | 80 ms | 200', [asking({ endMs: 1180, durationMs: 400 })]],
  [
    'GET /a | 0 ms | blocked',
    [asking({ status: 0, state: 'failed', endMs: 1100, rule: { type: 'block' } })],
  ],
  ['GET /a | failed', [asking({ status: 0, state: 'failed' })]],
  ['GET /a | pending', [asking({ status: 0, state: 'pending' })]],
  ['GET /a | streaming | 200', [asking({ state: 'streaming' })]],
  ['GET /a | held at a breakpoint', [asking({ status: 0, state: 'pending', held: 'request' })]],
])('the timeline and the command both say: %s', (words, effects) => {
  const rows = inTimeline([click, ...effects]);
  expect(rows[1].join(' | ')).toBe(`1.100 s | ${words}`);
  expect(inCommand([click, ...effects])).toEqual(rows);
});

test.each([
  ['1.000 s | Click on "Save" | no motion', [click]],
  [
    '1.000 s | Click on "Save" | first motion after 100 ms | all still after 400 ms',
    [click, moving()],
  ],
  [
    '1.100 s | Page load | first motion after 0 ms | all still after 300 ms',
    [moving({ cause: { kind: 'load' } })],
  ],
  ['0.000 s | Background loops', [animation({ iterations: 'infinite', state: 'running' })]],
  ['1.000 s | 3 hovers', hovers],
])('the timeline and the command both have the heading: %s', (words, records) => {
  expect(inTimeline(records)[0].join(' | ')).toBe(words);
  expect(inCommand(records)[0].join(' | ')).toBe(words);
});

test('all that has no known cause is under one heading, whatever came between', () => {
  const loose = [0, 5000].flatMap((startMs) => [animation({ startMs }), request({ startMs })]);
  const lines = printed([click, ...loose]).slice(3, -1);
  expect(lines.filter(Boolean).map((line) => line.replace(/(\d s).*/, '$1'))).toEqual([
    'Requests',
    '  0.000 s',
    '  5.000 s',
    'Motion with no known cause',
    '  0.000 s',
    '  5.000 s',
    'Click on "Save" at 1.000 s',
  ]);
});
