/** Beside the tabs, where a page has its clock. */
import './proxy.css';
import { Ban } from 'lucide-preact';
import type { VNode } from 'preact';
import { CopyButton } from '../../kit/copy-button';
import { IconButton } from '../../kit/icon-button';
import { LinkButton } from '../../kit/link-button';
import { Separator } from '../../kit/toolbar';

import { unlessEnded, type ViewProps } from '../../views/view';

export function ProxyBar({ store }: ViewProps): VNode {
  const proxy = store.state.value?.proxy;
  const isRunning = !store.ended.value;

  return (
    <div class="toolbar proxy-bar" role="toolbar" aria-label="Proxy">
      {proxy && isRunning && (
        <>
          <span class="muted">Proxy at</span>
          <span class="mono">{proxy.address}</span>
          <CopyButton label="Copy the proxy’s address" text={proxy.address} />
          {proxy.networkAddresses.length > 0 && (
            <span class="tag" title={proxy.networkAddresses.join(', ')}>
              Open to the network
            </span>
          )}
          <LinkButton onClick={() => store.open({ view: 'certificates' })}>
            How to connect
          </LinkButton>
          <Separator />
        </>
      )}
      <IconButton
        icon={Ban}
        label="Clear the log"
        {...unlessEnded(store)}
        onClick={() => store.send({ type: 'clear' })}
      />
    </div>
  );
}
