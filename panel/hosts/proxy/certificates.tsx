/** The Certificates view of the proxy, which has one CA and needs no file opened. */
import type { VNode } from 'preact';
import { connectionTypeOf } from '../../../core/network/requests/kinds';
import type { ViewProps } from '../../views/view';
import { Connect } from './connect';
import { PassThroughList } from './pass-through';
import { RefusalNotice } from './tls-notice';

export function ProxyCertificates({ store }: ViewProps): VNode {
  const target = store.target.value;
  const request = store.requests.get(target.view === 'certificates' ? target.requestId : undefined);
  const lead = (
    <>
      <h2>Connect an app</h2>
      {request && connectionTypeOf(request) === 'handshake' && (
        <RefusalNotice store={store} request={request} />
      )}
    </>
  );
  return (
    <Connect store={store} lead={lead}>
      <PassThroughList store={store} />
    </Connect>
  );
}
