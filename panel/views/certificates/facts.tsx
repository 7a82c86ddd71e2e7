import type { VNode } from 'preact';
import { formatDate, visibleText } from '../../../core/network/certificates/certificate';
import type { ChainCertificate } from '../../../core/protocol/records/request';

interface Props {
  certificate: Omit<ChainCertificate, 'builtInRoot'>;
}

export function CertificateFacts({ certificate }: Props): VNode {
  const { subject, issuer, validFromEpochMs, validToEpochMs, sha256 } = certificate;
  return (
    <dl class="facts">
      <dt>Subject</dt>
      <dd>{visibleText(subject)}</dd>
      <dt>Issuer</dt>
      <dd>{visibleText(issuer)}</dd>
      <dt>Valid</dt>
      <dd>
        {formatDate(validFromEpochMs)} to {formatDate(validToEpochMs)}
      </dd>
      <dt>SHA-256</dt>
      <dd class="mono fingerprint">{sha256}</dd>
    </dl>
  );
}
