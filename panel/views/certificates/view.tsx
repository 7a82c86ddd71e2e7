import './certificates.css';
import { X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { messageOf } from '../../../core/base/errors';
import { PROBLEMS } from '../../../core/network/certificates/problems';
import { DropZone } from '../../kit/drop-zone';
import { FilePicker } from '../../kit/file-picker';
import { IconButton } from '../../kit/icon-button';
import { Notice } from '../../kit/notice';
import { Toolbar } from '../../kit/toolbar';
import { Split } from '../split';
import type { View, ViewProps } from '../view';
import { Introduction } from './introduction';
import { type Opened, OpenedFile } from './opened-file';
import { ProblemGuidance } from './problem-guidance';
import { TrustSteps } from './trust-steps';

async function read(file: File): Promise<Opened> {
  const reader = await import('../../../core/network/certificates/read');
  // One byte past the limit is enough to refuse a file of any size.
  const bytes = await file.slice(0, reader.MAX_CERTIFICATE_FILE_BYTES + 1).arrayBuffer();
  const found = await reader.readCertificates(new Uint8Array(bytes));
  const authorities = found.certificates.filter(({ isAuthority }) => isAuthority);
  const root = authorities.find(({ subject, issuer }) => subject === issuer);
  return { ...found, fileName: file.name, picked: root ?? authorities[0] ?? found.certificates[0] };
}

function CertificatesView({ store }: ViewProps): VNode {
  const opened = store.remember<Opened | undefined>('certificates.opened', undefined);
  const refusal = store.remember<string | undefined>('certificates.refusal', undefined);
  const target = store.target.value;
  const { problem, requestId } = target.view === 'certificates' ? target : {};
  const file = opened.value;

  async function open(source: File): Promise<void> {
    try {
      opened.value = await read(source);
      refusal.value = undefined;
    } catch (error) {
      refusal.value = `${source.name}: ${messageOf(error)}`;
    }
  }

  // Pasted text goes into no field, so a key that is pasted by mistake is never on the screen.
  useEffect(() => {
    function onPaste({ target: field, clipboardData }: ClipboardEvent): void {
      if (field instanceof HTMLInputElement || !clipboardData) return;
      const text = clipboardData.getData('text/plain');
      void open(clipboardData.files[0] ?? new File([text], 'Pasted text'));
    }
    document.addEventListener('paste', onPaste);
    return () => document.removeEventListener('paste', onPaste);
  }, []);

  const show = (next: Opened | undefined): void => {
    opened.value = next;
  };
  const dismiss = (): void => {
    refusal.value = undefined;
  };
  const overview = (
    <>
      <Toolbar label="Certificate file">
        <FilePicker label="Open a certificate…" onFile={open} />
        {file && <span class="muted ellipsis certificate-file">{file.fileName}</span>}
        {file && <IconButton icon={X} label="Close this file" onClick={() => show(undefined)} />}
      </Toolbar>
      <div class="scroll certificates">
        {refusal.value && (
          <Notice tone="error" onDismiss={dismiss}>
            {refusal.value}
          </Notice>
        )}
        {problem && (
          <details class="certificate-problem" open={!file || problem !== 'untrusted'}>
            <summary>{PROBLEMS[problem].title}</summary>
            <ProblemGuidance
              store={store}
              problem={problem}
              request={store.requests.get(requestId)}
            />
          </details>
        )}
        {file ? (
          <OpenedFile opened={file} onPick={(picked) => show({ ...file, picked })} />
        ) : (
          <Introduction store={store} />
        )}
      </div>
    </>
  );
  return (
    <DropZone hint="Drop a certificate, as DER or PEM" onFile={open}>
      <Split
        store={store}
        id="certificates"
        share={0.36}
        first={overview}
        second={file && <TrustSteps store={store} certificate={file.picked} />}
      />
    </DropZone>
  );
}

export const view: View = {
  id: 'certificates',
  title: 'Certificates',
  order: 60,
  component({ store }) {
    const { Certificates = CertificatesView } = store.profile.parts;
    return <Certificates store={store} />;
  },
};
