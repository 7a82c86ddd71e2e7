/** What the network view says of a request's certificate: its failure, and its chain. */
import './certificates.css';
import type { VNode } from 'preact';
import { visibleText } from '../../../core/network/certificates/certificate';
import { localRootOf, PROBLEMS } from '../../../core/network/certificates/problems';
import type { ChainCertificate, RequestRecord } from '../../../core/protocol/records/request';
import { LinkButton } from '../../kit/link-button';
import { Notice } from '../../kit/notice';
import type { ViewProps } from '../view';
import { CertificateFacts } from './facts';

function Chain({ chain }: { chain: ChainCertificate[] }): VNode {
  return (
    <details>
      <summary>Certificate chain ({chain.length})</summary>
      <ol>
        {chain.map((certificate, index) => (
          <li key={certificate.sha256}>
            {index === 0 ? 'The server’s certificate' : 'Issued by'}{' '}
            {certificate.builtInRoot && <span class="tag">Ships with the browser</span>}
            <CertificateFacts certificate={certificate} />
          </li>
        ))}
      </ol>
    </details>
  );
}

export function CertificateDetails(props: ViewProps & { request: RequestRecord }): VNode | null {
  const { store, request } = props;
  const { certificateProblem: problem, wire } = request;
  const chain = wire?.chain ?? [];
  const localRoot = localRootOf(request);
  const { TlsDetails } = store.profile.parts;
  if (TlsDetails) {
    return (
      <div class="certificate-details">
        <TlsDetails store={store} request={request} />
      </div>
    );
  }
  if (!problem && chain.length === 0) return null;
  return (
    <div class="certificate-details">
      {problem && (
        <Notice tone="error">
          <strong>{PROBLEMS[problem].title}.</strong> {PROBLEMS[problem].meaning}{' '}
          <LinkButton
            onClick={() => store.open({ view: 'certificates', problem, requestId: request.id })}
          >
            How to fix it
          </LinkButton>
        </Notice>
      )}
      {localRoot && (
        <Notice tone="warning">
          <strong>A locally trusted CA signed this connection:</strong>{' '}
          {visibleText(localRoot.subject)}. The browser does not ship it. Unless the server is your
          own, a proxy or security product is intercepting this traffic, and can read it.
        </Notice>
      )}
      {chain.length > 0 && <Chain chain={chain} />}
    </div>
  );
}
