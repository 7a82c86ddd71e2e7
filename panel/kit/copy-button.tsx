import { Check, CircleAlert, Copy } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../../core/base/errors';
import { copyText } from './clipboard';
import { IconButton } from './icon-button';

interface Props {
  /** Such as "Copy as curl". */
  label: string;
  text: string | (() => string | Promise<string>);
  /** Text beside the icon. */
  children?: ComponentChildren;
}

const OUTCOME_MS = 1500;

export function CopyButton({ label, text, children }: Props): VNode {
  const [outcome, setOutcome] = useState<{ failure?: string } | undefined>(undefined);
  useEffect(() => {
    if (!outcome || outcome.failure) return;
    const timer = setTimeout(() => setOutcome(undefined), OUTCOME_MS);
    return () => clearTimeout(timer);
  }, [outcome]);

  async function copy(): Promise<void> {
    try {
      await copyText(typeof text === 'string' ? text : await text());
      setOutcome({});
    } catch (error) {
      setOutcome({ failure: `Not copied. ${messageOf(error)}` });
    }
  }

  const said = outcome && (outcome.failure ?? 'Copied');
  const outcomeIcon = outcome?.failure ? CircleAlert : Check;
  return (
    <IconButton
      icon={outcome ? outcomeIcon : Copy}
      label={label}
      title={said ?? label}
      onClick={copy}
    >
      {children}
      <span class="visually-hidden" aria-live="polite">
        {said}
      </span>
    </IconButton>
  );
}
