/** The timeline as text: a paragraph for each interaction, and then the findings. */

import { excerpt } from '../../core/base/excerpt';
import { formatCount, formatMs, formatNumber } from '../../core/base/format';
import { finish } from '../../core/base/pace';
import { fitRecord } from '../../core/motion/curves/record-fit';
import { fittedName, plainName } from '../../core/motion/curves/record-name';
import type { Finding } from '../../core/motion/findings/finding';
import type { Aside, Entry, Interaction, Motion, Repeat } from '../../core/motion/story/entry';
import { outlineOf } from '../../core/motion/story/outline';
import { fateOf, nameOf, waitOf } from '../../core/motion/story/words';
import type { AnimationRecord } from '../../core/protocol/records/animation';
import type { RequestRecord } from '../../core/protocol/records/request';
import type { Recorded } from './recorded';
import { printable } from './terminal';

const MAX_CELL_CHARS = 48;
const MAX_LISTED = 4;
const INDENT = '  ';

type Heading = Interaction | Aside;
/** How long it took, its curve or its status, and what it is. */
type Facts = [length: string, shape: string, detail: string];

const isHeading = (entry: Entry): entry is Heading =>
  entry.type === 'interaction' || entry.type === 'loops' || entry.type === 'hovers';

const momentOf = ({ startMs }: { startMs: number }): string => `${(startMs / 1000).toFixed(3)} s`;

/** The element itself, without the way to it. */
const lastPartOf = (selector: string): string => selector.split(/ >+ /).at(-1) as string;

function listOf<Item>(items: Item[], word: (item: Item) => string): string {
  const words = [...new Set(items.map(word))];
  return [...words.slice(0, MAX_LISTED), ...(words.length > MAX_LISTED ? ['…'] : [])].join(', ');
}

function curveOf(record: AnimationRecord): string {
  const fitted = fitRecord(record);
  return (fitted ? fittedName(fitted) : plainName(record)) ?? '';
}

function detailOf(members: AnimationRecord[]): string {
  const names = listOf(members, ({ name, properties }) => name || properties.join(', '));
  const elements = listOf(members, ({ selector }) => lastPartOf(selector));
  return [listOf(members, ({ kind }) => kind), names, 'on', elements].filter(Boolean).join(' ');
}

function motionFacts({ main, members }: Motion): Facts {
  const { iterations, durationMs, scrollDriven, canvas } = main;
  const times = iterations === 'infinite' ? '∞' : formatNumber(iterations);
  const length = formatMs(durationMs) + (iterations === 1 ? '' : ` × ${times}`);
  const shape = canvas
    ? 'draws to a canvas'
    : [curveOf(main), fateOf(main)].filter(Boolean).join(', ');
  return [scrollDriven ? 'by scroll' : length, shape, detailOf(members)];
}

function repeatFacts({ startMs, endMs, staggerMs, control, entries, members }: Repeat): Facts {
  const curve = control ? '' : curveOf((entries[0] as Motion).main);
  return [
    Number.isFinite(endMs) ? formatMs(endMs - startMs) : 'running',
    [curve, staggerMs && `stagger ${formatMs(staggerMs)}`].filter(Boolean).join(', '),
    // A control's ripples and shadows are many, and its name says which it is.
    control ? listOf(members, ({ kind }) => kind) : detailOf(members),
  ];
}

const requestFacts = ({ durationMs, status, state, kind, url, error }: RequestRecord): Facts => [
  durationMs === undefined ? '' : formatMs(durationMs),
  String(status || state),
  `${kind === 'other' ? '' : `${kind} `}${url}${error ? ` (${error})` : ''}`,
];

function factsOf(entry: Entry): Facts {
  if (entry.type === 'motion') return motionFacts(entry);
  if (entry.type === 'repeat') return repeatFacts(entry);
  return entry.type === 'request' ? requestFacts(entry.request) : ['', '', ''];
}

/** A repeat stays folded. */
function rowsOf(entries: readonly Entry[], indent = ''): string[][] {
  return entries.flatMap((entry) => [
    [
      momentOf(entry),
      `${indent}${entry.likely ? 'probably ' : ''}${nameOf(entry)}`,
      ...factsOf(entry),
    ],
    ...(entry.type === 'motion' || entry.type === 'repeat'
      ? []
      : rowsOf(entry.entries, indent + INDENT)),
  ]);
}

/** The last column is never cut. */
function tableOf(rows: string[][]): string[] {
  const cells = rows.map((row) =>
    row.map((cell, column) => (column < row.length - 1 ? excerpt(cell, MAX_CELL_CHARS) : cell)),
  );
  const widths = (cells[0] ?? []).map((_, column) =>
    cells.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0),
  );
  const padded = (cell: string, column: number): string => cell.padEnd(widths[column] ?? 0);
  return cells.map((row) => `${INDENT}${row.map(padded).join('  ')}`.trimEnd());
}

function titleOf(heading: Heading): string {
  if (heading.type !== 'interaction') return nameOf(heading);
  return `${nameOf(heading)} at ${momentOf(heading)}: ${waitOf(heading)}`;
}

function looseTitleOf(entries: readonly Entry[]): string {
  const requestCount = entries.filter(({ type }) => type === 'request').length;
  if (requestCount === entries.length) return 'Requests';
  return `${requestCount > 0 ? 'Requests and motion' : 'Motion'} with no known cause`;
}

/** Entries in a row that nothing is known to have caused share a paragraph. */
function paragraphsOf(entries: Entry[]): string[][] {
  const groups: { title?: string; entries: readonly Entry[] }[] = [];
  let loose: Entry[] | undefined;
  for (const entry of entries) {
    if (isHeading(entry)) {
      groups.push({ title: titleOf(entry), entries: entry.entries });
      loose = undefined;
    } else if (loose) loose.push(entry);
    else {
      loose = [entry];
      groups.push({ entries: loose });
    }
  }
  return groups.map((group) => [
    group.title ?? looseTitleOf(group.entries),
    ...tableOf(rowsOf(group.entries)),
  ]);
}

function findingTitle(finding: Finding): string {
  const { rule, selector = '', label } = finding;
  const element = lastPartOf(selector);
  const name = label && !element.endsWith(label) && `(${label})`;
  return [rule, element, name, `at ${momentOf(finding)}`].filter(Boolean).join(' ');
}

export const findingLines = (findings: Finding[]): string[] =>
  findings
    .flatMap((finding) => [findingTitle(finding), `${INDENT}${finding.message} ${finding.fix}`])
    .map((line) => printable(INDENT + line));

export function summarize(recorded: Recorded): string {
  const { url, animations, requests, findings } = recorded;
  const counts = [
    formatCount(animations.length, 'animation'),
    formatCount(requests.length, 'request'),
  ];
  return [
    [`Recorded ${url}`, counts.join(' and ')],
    ...paragraphsOf(finish(outlineOf(recorded)).entries),
    [`Findings (${findings.length})`, ...findingLines(findings)],
  ]
    .map((lines) => lines.map(printable).join('\n'))
    .join('\n\n');
}
