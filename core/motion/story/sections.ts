/** A whole story as plain data, for a reader who cannot unfold it: lines under headings. */
import { groupBy } from '../../base/maps';
import { type CurveNamer, joinFacts, type Line, lineOf } from './lines';
import type { StoryNode } from './nodes';
import type { Story } from './story';

export interface Section {
  /** The line of an interaction, the loops or some hovers. What has no known cause gets a title. */
  heading: Line | string;
  /** Each is followed by what it led to, one level deeper. A repeat stays folded. */
  lines: (Line & { depth: number })[];
}

const UNCAUSED_TITLES: Partial<Record<StoryNode['type'], string>> = {
  request: 'Requests',
  motion: 'Motion with no known cause',
  repeat: 'Motion with no known cause',
};

const childrenOf = (node: StoryNode): readonly StoryNode[] =>
  node.type === 'motion' || node.type === 'repeat' ? [] : node.children;

export function sectionsOf(story: Story, curveName: CurveNamer): Section[] {
  const linesOf = (nodes: readonly StoryNode[], depth = 0): Section['lines'] =>
    nodes.flatMap((node) => [
      { ...lineOf(node, curveName), depth },
      ...linesOf(childrenOf(node), depth + 1),
    ]);
  const byHeading = groupBy(story.children, (node) => UNCAUSED_TITLES[node.type] ?? node);
  return [...byHeading].map(([head, nodes]) =>
    typeof head === 'string'
      ? { heading: head, lines: linesOf(nodes) }
      : { heading: lineOf(head, curveName), lines: linesOf(childrenOf(head)) },
  );
}

export function titleOf({ heading }: Section): string {
  if (typeof heading === 'string') return heading;
  const facts = joinFacts(heading.facts);
  return `${heading.name} at ${heading.moment}${facts && `: ${facts}`}`;
}
