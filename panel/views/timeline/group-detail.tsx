import type { VNode } from 'preact';
import { formatMoment, formatMs } from '../../../core/base/format';
import type { Group, StoryNode } from '../../../core/motion/story/nodes';
import { timingOf } from '../../../core/motion/story/timing';
import { nameOf, synopsisOf } from '../../../core/motion/story/words';
import { Facts } from '../../kit/facts';
import { LinkButton } from '../../kit/link-button';
import type { Timeline } from './use-timeline';

const MAX_LISTED = 50;

const lengthOf = (ms: number, endless: string): string =>
  Number.isFinite(ms) ? formatMs(ms) : endless;

const beginMs = (node: StoryNode): number =>
  node.type === 'motion' ? Math.max(node.startMs, timingOf(node.main).activeMs) : node.startMs;

/** Each node, with what a response led to straight after its request. */
const listedOf = (children: readonly StoryNode[]): StoryNode[] =>
  children
    .slice(0, MAX_LISTED + 1)
    .flatMap((node) => [node, ...(node.type === 'request' ? listedOf(node.children) : [])]);

export function GroupDetail({ timeline, group }: { timeline: Timeline; group: Group }): VNode {
  const { startMs, endMs } = group;
  const { input, wait } = group.type === 'interaction' ? group : {};
  const staggerMs = group.type === 'repeat' && group.staggerMs;
  const listed = listedOf(group.children);
  return (
    <>
      {group.type === 'interaction' && listed.length > 0 && (
        <p class="story">{synopsisOf(group)}</p>
      )}
      <Facts
        facts={{
          Start: formatMoment(startMs),
          'First motion':
            wait && `${wait.likely ? 'probably ' : ''}after ${formatMs(wait.firstMotionMs)}`,
          'All still':
            wait && (Number.isFinite(wait.stillMs) ? `after ${formatMs(wait.stillMs)}` : 'not yet'),
          Length: !wait && endMs > startMs && lengthOf(endMs - startMs, 'No end yet'),
          Stagger: staggerMs && `${formatMs(staggerMs)} from each to the next`,
          Element: input && <code>{input.selector}</code>,
        }}
      />
      {listed.length === 0 ? (
        <p class="muted">No motion or request is known to have followed from it.</p>
      ) : (
        <table class="detail-table">
          <thead>
            <tr>
              <th>What</th>
              <th class="numeric">Begins</th>
              <th class="numeric">Takes</th>
            </tr>
          </thead>
          <tbody>
            {listed.slice(0, MAX_LISTED).map((node) => (
              <tr key={node.type + node.id}>
                <td>
                  {node.likely && <i>probably </i>}
                  <LinkButton onClick={() => timeline.reveal(node)}>{nameOf(node)}</LinkButton>
                </td>
                <td class="numeric">{formatMs(Math.max(0, beginMs(node) - startMs))}</td>
                <td class="numeric">{lengthOf(Math.max(0, node.endMs - beginMs(node)), '…')}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {listed.length > MAX_LISTED && <p class="muted">Unfold the group to see the rest.</p>}
    </>
  );
}
