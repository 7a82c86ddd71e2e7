/** What the user must know about the inspection itself, above every view. */
import type { VNode } from 'preact';
import { formatCount } from '../../core/base/format';
import type { Losses } from '../../core/protocol/messages/client';
import { Dismissible } from '../kit/dismissible';
import { LinkButton } from '../kit/link-button';
import type { ViewProps } from '../views/view';

function lossSentences(
  { records, bodies, events, diskFull }: Losses,
  maxRecords: number,
): string[] {
  const cap = formatCount(maxRecords, 'record');
  return [
    diskFull && 'The disk is full, so part of the log is in memory only.',
    bodies > 0 &&
      `The bodies of the oldest ${formatCount(bodies, 'request')} were removed to make room.`,
    records > 0 &&
      `The oldest ${formatCount(records, 'record')} were removed, because the log keeps at most ${cap} of each kind.`,
    events > 0 &&
      `The log is missing ${formatCount(events, 'event')} that the page sent malformed, too large or too quickly.`,
  ].filter((sentence) => sentence !== false);
}

export function Notices({ store }: ViewProps): VNode | null {
  const state = store.state.value;
  const { parts, maxRecords } = store.profile;
  if (store.ended.value) return <parts.Ended store={store} />;
  if (!state) return null;
  const lost = lossSentences(state.losses, maxRecords);
  return (
    <>
      {parts.Notices && <parts.Notices store={store} />}
      {lost.length > 0 && (
        <Dismissible
          tone="warning"
          topic={lost.length}
          actions={
            <LinkButton onClick={() => store.send({ type: 'clear' })}>Clear the log</LinkButton>
          }
        >
          {lost.join(' ')}
        </Dismissible>
      )}
    </>
  );
}
