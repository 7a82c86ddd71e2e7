/** Lays the story out for a terminal: a paragraph for each section, and then the findings. */

import { excerpt } from '../../core/base/excerpt';
import { formatCount, formatMoment } from '../../core/base/format';
import { finish } from '../../core/base/pace';
import { fitRecord } from '../../core/motion/curves/record-fit';
import { fittedName, plainName } from '../../core/motion/curves/record-name';
import type { Finding } from '../../core/motion/findings/finding';
import { joinFacts } from '../../core/motion/story/lines';
import { type Section, sectionsOf, titleOf } from '../../core/motion/story/sections';
import { storyOf } from '../../core/motion/story/story';
import { lastPartOf } from '../../core/motion/story/words';
import type { AnimationRecord } from '../../core/protocol/records/animation';
import type { Recorded } from './recorded';
import { printable } from './terminal';

const MAX_CELL_CHARS = 48;
const INDENT = '  ';

function curveName(record: AnimationRecord): string | undefined {
  const fitted = fitRecord(record);
  return fitted ? fittedName(fitted) : plainName(record);
}

function cellsOf(line: Section['lines'][number]): string[] {
  const { length = '', ...others } = line.facts;
  const name = INDENT.repeat(line.depth) + [line.doubt, line.name].filter(Boolean).join(' ');
  return [line.moment, name, length, joinFacts(others, ', '), line.origin];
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

function findingTitle(finding: Finding): string {
  const { rule, selector = '', label } = finding;
  const element = lastPartOf(selector);
  const name = label && !element.endsWith(label) && `(${label})`;
  return [rule, element, name, `at ${formatMoment(finding.startMs)}`].filter(Boolean).join(' ');
}

export const findingLines = (findings: Finding[]): string[] =>
  findings
    .flatMap((finding) => [findingTitle(finding), `${INDENT}${finding.message} ${finding.fix}`])
    .map((line) => printable(INDENT + line));

export function summarize(recorded: Recorded): string {
  const { url, animations, requests, findings } = recorded;
  const sections = sectionsOf(finish(storyOf(recorded)), curveName);
  const counts = [
    formatCount(animations.length, 'animation'),
    formatCount(requests.length, 'request'),
  ];
  return [
    [`Recorded ${url}`, counts.join(' and ')],
    ...sections.map((section) => [titleOf(section), ...tableOf(section.lines.map(cellsOf))]),
    [`Findings (${findings.length})`, ...findingLines(findings)],
  ]
    .map((lines) => lines.map(printable).join('\n'))
    .join('\n\n');
}
