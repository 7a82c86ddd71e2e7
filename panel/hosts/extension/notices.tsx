/** What the user must know about the inspected tab, above every view. */
import type { VNode } from 'preact';
import { Dismissible } from '../../kit/dismissible';
import { LinkButton } from '../../kit/link-button';
import { Notice } from '../../kit/notice';
import { WorkerNotices } from '../../views/clock/worker-notices';
import type { ViewProps } from '../../views/view';

function NoPermission({ store }: ViewProps): VNode {
  const { requestPermission } = store.devtools;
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

export function TabNotices({ store }: ViewProps): VNode {
  const { access, late } = store.state.value ?? {};
  return (
    <>
      {access === 'restricted' && (
        <Notice tone="warning">
          The browser does not let extensions run on this page. Go to an ordinary web page in this
          tab, and Slowscope starts by itself.
        </Notice>
      )}
      {access === 'no-permission' && <NoPermission store={store} />}
      {access === 'granted' && late && (
        <Dismissible
          topic={late}
          actions={<LinkButton onClick={() => store.send({ type: 'reload' })}>Reload</LinkButton>}
        >
          This page loaded before Slowscope, so some of its scripts may not slow down or pause.
        </Dismissible>
      )}
      <WorkerNotices store={store} />
    </>
  );
}

export const InspectionEnded = (): VNode => (
  <Notice
    tone="warning"
    actions={<LinkButton onClick={() => location.reload()}>Start again</LinkButton>}
  >
    This inspection has ended, and the page runs at normal speed. If Slowscope was updated or
    switched off, close DevTools and open it again.
  </Notice>
);
