/** What the user must know about the inspection itself, above every view. */
import type { VNode } from 'preact';
import { formatCount } from '../../core/base/format';
import { MAX_PROXY_RECORDS, MAX_TABLE_RECORDS } from '../../core/base/limits';
import type { Losses } from '../../core/protocol/messages/client';
import { Dismissible } from '../kit/dismissible';
import { LinkButton } from '../kit/link-button';
import { Notice } from '../kit/notice';
import { WorkerNotices } from '../views/clock/worker-notices';
import type { ViewProps } from '../views/view';

function lossSentences(
  { records, bodies, events, diskFull }: Losses,
  maxRecords: number,
): string[] {
  const cap = formatCount(maxRecords, 'record');
  return [
    diskFull && 'The disk is full, so part of the log is in memory only.',
    bodies > 0 && `The bodies of the oldest ${formatCount(bodies, 'request')} went to make room.`,
    records > 0 && `The oldest ${formatCount(records, 'record')} went, at the cap of ${cap}.`,
    events > 0 && `Left out as malformed, too large or too many: ${formatCount(events, 'event')}.`,
  ].filter((sentence) => sentence !== false);
}

function NoPermission({ store }: ViewProps): VNode {
  const { requestPermission } = store.host;
  const ask = (): unknown => requestPermission?.().catch(store.showError);
  return (
    <Notice
      tone="warning"
      actions={requestPermission && <LinkButton onClick={ask}>Allow</LinkButton>}
    >
      Slowscope has no permission for this site. Allow it on all sites in the browser’s extension
      settings (Chrome: Details, Site access; Firefox: Permissions), then reload the page. A local
      file needs “Allow access to file URLs”.
    </Notice>
  );
}

export function Notices({ store }: ViewProps): VNode | null {
  const state = store.state.value;
  if (store.ended.value && store.host.isProxy) {
    return (
      <Notice tone="warning">
        The proxy has stopped, and the bodies of these requests went with it. Start it again, and
        open the address that it prints.
      </Notice>
    );
  }
  if (store.ended.value) {
    return (
      <Notice
        tone="warning"
        actions={<LinkButton onClick={() => location.reload()}>Start again</LinkButton>}
      >
        This inspection has ended, and the page runs at normal speed. If Slowscope was updated or
        switched off, close DevTools and open it again.
      </Notice>
    );
  }
  if (!state) return null;
  const { access, late, losses } = state;
  const lost = lossSentences(losses, state.proxy ? MAX_PROXY_RECORDS : MAX_TABLE_RECORDS);
  return (
    <>
      {access === 'restricted' && (
        <Notice tone="warning">
          The browser keeps all extensions off this page. Go to an ordinary web page in this tab,
          and Slowscope starts by itself.
        </Notice>
      )}
      {access === 'no-permission' && <NoPermission store={store} />}
      {access === 'granted' && late && (
        <Dismissible
          topic={late}
          actions={<LinkButton onClick={() => store.send({ type: 'reload' })}>Reload</LinkButton>}
        >
          This page loaded before Slowscope, so some scripts may hold the real clock.
        </Dismissible>
      )}
      <WorkerNotices store={store} />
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
