import type { VNode } from 'preact';
import { Facts } from '../kit/facts';
import { formatMs } from '../kit/format';
import { LinkButton } from '../kit/link-button';
import { formatMoment, nameOf } from './describe';
import type { Group } from './groups';
import type { Row } from './rows';
import { timingOf } from './timing';
import type { Timeline } from './use-timeline';

const MAX_LISTED = 50;

export function GroupDetail({ timeline, group }: { timeline: Timeline; group: Group }): VNode {
  const { members, startMs, endMs, staggerMs } = group;
  const open = (row: Row): void => {
    timeline.setUnfolded(row, true);
    timeline.select(row);
  };
  return (
    <>
      <Facts
        facts={{
          Start: formatMoment(startMs),
          Length: Number.isFinite(endMs) ? formatMs(endMs - startMs) : 'No end yet',
          Stagger: staggerMs && `${formatMs(staggerMs)} from each to the next`,
        }}
      />
      <table class="detail-table">
        <thead>
          <tr>
            <th>Animation</th>
            <th>Element</th>
            <th class="numeric">Begins</th>
            <th class="numeric">Duration</th>
          </tr>
        </thead>
        <tbody>
          {members.slice(0, MAX_LISTED).map((item) => (
            <tr key={item.id}>
              <td>
                <LinkButton onClick={() => open({ type: 'animation', item })}>
                  {nameOf({ type: 'animation', item })}
                </LinkButton>
              </td>
              <td class="mono">{item.selector}</td>
              <td class="numeric">{formatMs(timingOf(item).activeMs - startMs)}</td>
              <td class="numeric">{formatMs(item.durationMs)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {members.length > MAX_LISTED && (
        <p class="muted">Unfold the group to see the other {members.length - MAX_LISTED}.</p>
      )}
    </>
  );
}
