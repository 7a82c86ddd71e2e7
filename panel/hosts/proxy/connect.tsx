/** How to send an app through the proxy: the addresses beside the steps for trusting its CA. */
import './proxy.css';
import type { ComponentChildren, VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { type Certificate, warningsOf } from '../../../core/network/certificates/certificate';
import { Notice } from '../../kit/notice';
import { Scroller } from '../../kit/scroller';
import type { Store } from '../../state/store';
import { CertificateFacts } from '../../views/certificates/facts';
import { SaveButton } from '../../views/certificates/save-button';
import { TrustSteps } from '../../views/certificates/trust-steps';
import { Split } from '../../views/split';
import type { ViewProps } from '../../views/view';
import { Addresses } from './addresses';

export function useAuthority(store: Store): Certificate | undefined {
  const pem = store.state.value?.proxy?.caPem;
  const authority = store.remember<Certificate | undefined>('proxy.authority', undefined);
  useEffect(() => {
    if (!pem || authority.value) return;
    import('../../../core/network/certificates/read')
      .then(async ({ readCertificates }) => {
        [authority.value] = (await readCertificates(new TextEncoder().encode(pem))).certificates;
      })
      .catch(store.showError);
  }, [pem]);
  return authority.value;
}

interface Props extends ViewProps {
  title: string;
  children?: ComponentChildren;
}

export function Connect({ store, title, children }: Props): VNode | null {
  const proxy = store.state.value?.proxy;
  const authority = useAuthority(store);
  if (!proxy) return null;
  const overview = (
    <Scroller>
      <div class="certificates proxy-connect">
        <h2>{title}</h2>
        {authority &&
          warningsOf(authority, Date.now()).map((warning) => (
            <Notice key={warning} tone="warning">
              The proxy’s CA cannot be used. {warning}
            </Notice>
          ))}
        <Addresses proxy={proxy} />
        {children}
        {authority && (
          <>
            <h3>The CA</h3>
            <CertificateFacts certificate={authority} />
            <div class="certificate-actions">
              <SaveButton certificate={authority} encoding="pem" />
              <SaveButton certificate={authority} encoding="der" />
            </div>
          </>
        )}
      </div>
    </Scroller>
  );
  return (
    <Split
      store={store}
      id="connect"
      share={0.42}
      first={overview}
      second={authority ? <TrustSteps store={store} certificate={authority} /> : <div />}
    />
  );
}

/** In place of a list of requests that is still empty. */
export const NoTraffic = ({ store }: ViewProps): VNode => (
  <Connect store={store} title="No requests yet. Connect an app" />
);
