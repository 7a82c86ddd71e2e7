/** The curves' names, the comparison, and the field that takes a pasted curve. */
import { Pin, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf } from '../../../core/base/errors';
import type { Curve } from '../../../core/motion/curves/curve';
import { designLabel } from '../../../core/motion/curves/design';
import { readPastedMotion } from '../../../core/motion/curves/paste/paste';
import { IconButton } from '../../kit/icon-button';
import { Notice } from '../../kit/notice';
import { Spacer, Toolbar } from '../../kit/toolbar';
import type { Lab } from './lab';

export function LabToolbar({ lab, curve }: { lab: Lab; curve: Curve }): VNode {
  const { compared } = lab;
  const label = designLabel(lab.design);
  const [refusal, setRefusal] = useState<string | undefined>(undefined);

  function take(field: HTMLInputElement, text: string): boolean {
    try {
      const { design, ...times } = readPastedMotion(text);
      lab.setDesign(design);
      lab.change(times);
      field.value = '';
      setRefusal(undefined);
      return true;
    } catch (error) {
      setRefusal(messageOf(error));
      return false;
    }
  }

  /** The field would join the lines, and a `//` comment would then swallow all after it. */
  function onPaste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (take(event.currentTarget as HTMLInputElement, text)) event.preventDefault();
  }

  return (
    <>
      <Toolbar label="Curve lab">
        <span class="lab-key ellipsis">{label}</span>
        {compared ? (
          <>
            <span class="lab-key other ellipsis">{compared.label}</span>
            <IconButton
              icon={X}
              label="Stop comparing"
              onClick={() => lab.change({ compared: undefined })}
            />
          </>
        ) : (
          <IconButton
            icon={Pin}
            label="Compare"
            title="Keep this curve on the graphs, to compare it with the next one"
            onClick={() => lab.change({ compared: { label, curve } })}
          >
            Compare
          </IconButton>
        )}
        <Spacer />
        <input
          class="lab-paste"
          type="text"
          aria-label="Paste a curve, or code that has one"
          aria-invalid={refusal !== undefined}
          placeholder="Paste a curve"
          title="A CSS easing or transition, or code for Web Animations, Motion, GSAP, react-spring or Flutter"
          spellcheck={false}
          onKeyDown={({ key, currentTarget }) =>
            key === 'Enter' && take(currentTarget, currentTarget.value)
          }
          onPaste={onPaste}
          onInput={({ inputType }) => inputType !== 'insertFromPaste' && setRefusal(undefined)}
        />
      </Toolbar>
      {refusal && (
        <Notice tone="error" onDismiss={() => setRefusal(undefined)}>
          {refusal}
        </Notice>
      )}
    </>
  );
}
