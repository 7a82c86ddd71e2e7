import type { VNode } from 'preact';
import type { Entry, Group } from '../../../core/motion/story/entry';
import { timingOf } from '../../../core/motion/story/timing';
import { nameOf, storyOf } from '../../../core/motion/story/words';
import { Facts } from '../../kit/facts';
import { formatMs } from '../../kit/format';
import { LinkButton } from '../../kit/link-button';
import { formatMoment } from './describe';
import type { Timeline } from './use-timeline';

const MAX_LISTED = 50;

const lengthOf = (ms: number, endless: string): string =>
  Number.isFinite(ms) ? formatMs(ms) : endless;

const beginMs = (entry: Entry): number =>
  entry.type === 'motion' ? Math.max(entry.startMs, timingOf(entry.main).activeMs) : entry.startMs;

/** Each step, with what a response led to straight after its request. */
const stepsOf = (entries: readonly Entry[]): Entry[] =>
  entries
    .slice(0, MAX_LISTED + 1)
    .flatMap((entry) => [entry, ...(entry.type === 'request' ? stepsOf(entry.entries) : [])]);

export function GroupDetail({ timeline, group }: { timeline: Timeline; group: Group }): VNode {
  const { startMs, endMs } = group;
  const { input, wait } = group.type === 'interaction' ? group : {};
  const staggerMs = group.type === 'repeat' && group.staggerMs;
  const steps = stepsOf(group.entries);
  return (
    <>
      {group.type === 'interaction' && steps.length > 0 && <p class="story">{storyOf(group)}</p>}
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
      {steps.length === 0 ? (
        <p class="muted">No motion or request was traced to it.</p>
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
            {steps.slice(0, MAX_LISTED).map((entry) => (
              <tr key={entry.type + entry.id}>
                <td>
                  {entry.likely && <i>probably </i>}
                  <LinkButton onClick={() => timeline.reveal(entry)}>{nameOf(entry)}</LinkButton>
                </td>
                <td class="numeric">{formatMs(Math.max(0, beginMs(entry) - startMs))}</td>
                <td class="numeric">{lengthOf(Math.max(0, entry.endMs - beginMs(entry)), '…')}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {steps.length > MAX_LISTED && <p class="muted">Unfold the group to see the rest.</p>}
    </>
  );
}
