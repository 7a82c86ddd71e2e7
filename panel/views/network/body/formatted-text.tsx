import type { VNode } from 'preact';
import type { Language } from '../../../../core/network/requests/body-format';
import { Notice } from '../../../kit/notice';
import { TextView } from './text-view';
import { runJob, useJob } from './use-job';
import { Working } from './working';

const MAX_COLOURED_CHARS = 1_000_000;

function ColouredText({ text, language }: { text: string; language: Language }): VNode {
  const latest = useJob(
    async (signal) => ({ text, ...(await runJob(signal, 'colour', text, language)) }),
    text,
  );
  return <TextView text={latest?.text ?? text} colours={latest?.result} />;
}

export function FormattedText({ text, language }: { text: string; language: Language }): VNode {
  const outcome = useJob((signal) => runJob(signal, 'format', text, language), text);
  if (!outcome) return <Working>Formatting…</Working>;
  const shown = outcome.result ?? text;
  return (
    <>
      {outcome.error !== undefined && (
        <Notice>Shown as it came, not formatted. {outcome.error}</Notice>
      )}
      {shown.length > MAX_COLOURED_CHARS ? (
        <TextView text={shown} />
      ) : (
        <ColouredText text={shown} language={language} />
      )}
    </>
  );
}
