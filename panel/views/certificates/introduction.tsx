/** The view before a certificate is open: what it is for, and where to get one. */
import type { VNode } from 'preact';
import { PROBLEMS } from '../../../core/network/certificates/problems';
import type { CertificateProblem } from '../../../core/protocol/records/request';
import { Facts } from '../../kit/facts';
import { LinkButton } from '../../kit/link-button';
import type { ViewProps } from '../view';
import { ProblemGuidance } from './problem-guidance';

export function Introduction({ store }: ViewProps): VNode {
  return (
    <>
      <h2>Trust a proxy’s certificate authority (CA)</h2>
      <p>
        Drop its certificate here as DER or PEM, open it, or paste it. You get its details, and
        steps for browsers, phones, Node and Flutter. It is not stored or sent anywhere.
      </p>
      <Facts
        facts={{
          Burp: 'Open http://burp through the proxy, and press CA Certificate',
          Charles: 'Help > SSL Proxying > Save Charles Root Certificate',
          mitmproxy: '~/.mitmproxy/mitmproxy-ca-cert.pem (mitmproxy-ca.pem holds the key)',
          Fiddler: 'Export the root certificate from its HTTPS settings',
        }}
      />
      <p>
        For this tab’s own fetch and XHR, you need no proxy and no certificate:{' '}
        <LinkButton onClick={() => store.open({ view: 'rules' })}>use rules</LinkButton>.
      </p>
      <h2>When a request fails on a certificate</h2>
      {(Object.keys(PROBLEMS) as CertificateProblem[]).map((problem) => (
        <details key={problem}>
          <summary>{PROBLEMS[problem].title}</summary>
          <ProblemGuidance store={store} problem={problem} />
        </details>
      ))}
    </>
  );
}
