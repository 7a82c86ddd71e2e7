import { Download } from 'lucide-preact';
import type { VNode } from 'preact';
import {
  type Certificate,
  type Encoding,
  fileName,
} from '../../../core/network/certificates/certificate';
import { download } from '../../kit/download';

export function SaveButton(props: { certificate: Certificate; encoding: Encoding }): VNode {
  const { certificate, encoding } = props;
  const name = fileName(certificate, encoding);
  // Given a certificate's own media type, a browser may offer to install it instead of saving it.
  const save = (): void => download(name, certificate[encoding], 'application/octet-stream');
  return (
    <button type="button" title={name} onClick={save}>
      <Download size={12} aria-hidden="true" />
      Save as {encoding.toUpperCase()}
    </button>
  );
}
