/** What was in the file: its warnings, and the facts of the certificate that is picked. */
import type { VNode } from 'preact';
import { type Certificate, warningsOf } from '../../../core/network/certificates/certificate';
import type { CertificateFile } from '../../../core/network/certificates/read';
import { CopyButton } from '../../kit/copy-button';
import { Notice } from '../../kit/notice';
import { CertificateFacts } from './facts';
import { SaveButton } from './save-button';

export interface Opened extends CertificateFile {
  fileName: string;
  picked: Certificate;
}

export function OpenedFile(props: { opened: Opened; onPick(picked: Certificate): void }): VNode {
  const { certificates, warnings, picked } = props.opened;
  return (
    <div class="opened-certificate">
      {certificates.length > 1 && (
        <label class="certificate-choice">
          {certificates.length} in this file
          <select
            name="certificate"
            onChange={({ currentTarget }) =>
              props.onPick(certificates[currentTarget.selectedIndex] ?? picked)
            }
          >
            {certificates.map((each) => (
              <option key={each.sha256} selected={each === picked}>
                {each.name}
                {each.isAuthority ? '' : ' (not a CA)'}
              </option>
            ))}
          </select>
        </label>
      )}
      <h2>{picked.name}</h2>
      {[...warnings, ...warningsOf(picked, Date.now())].map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      <CertificateFacts certificate={picked} />
      <div class="certificate-actions">
        <SaveButton certificate={picked} encoding="pem" />
        <SaveButton certificate={picked} encoding="der" />
        <CopyButton label="Copy PEM" text={picked.pem}>
          Copy PEM
        </CopyButton>
      </div>
    </div>
  );
}
