/** The curve lab: a gallery, a stage with graphs and a preview, and the controls. */
import './lab.css';
import { Pin, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { designCurve, designLabel, jumpWarnings } from '../../core/curves/design';
import { readPastedMotion } from '../../core/curves/paste/paste';
import { messageOf } from '../../core/errors';
import { IconButton } from '../kit/icon-button';
import { Notice } from '../kit/notice';
import { Spacer, Toolbar } from '../kit/toolbar';
import { selectionOf } from '../timeline/selection';
import { useTarget, type View, type ViewProps } from '../view';
import { Exports } from './exports';
import { Gallery } from './gallery';
import { HeldEditsBanner } from './held-edits';
import { labOf, loadRecord } from './lab';
import { OnPage } from './on-page';
import { Shaping } from './shaping';
import { Stage } from './stage';

function CurveLab({ store }: ViewProps): VNode {
  const lab = labOf(store);
  const { design, compared } = lab;
  const curve = useMemo(() => designCurve(design), [design]);
  const label = designLabel(design);
  const warnings = jumpWarnings(curve);
  const [refusal, setRefusal] = useState<string | undefined>(undefined);

  useTarget(store, 'curves', ({ animationId }) => {
    const record = store.animations.get(animationId);
    if (!record) return;
    selectionOf(store).value = { type: 'animation', id: record.id };
    loadRecord(lab, record).catch(store.showError);
  });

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
    <div class="fill lab">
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
            title="Keep this curve on the graphs, to compare the next with"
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
      <div class="lab-body">
        <Gallery lab={lab} />
        <div class="lab-bench">
          <Stage lab={lab} curve={curve} />
          <div class="lab-controls">
            <h2>Shape</h2>
            <Shaping lab={lab} />
            {warnings.length > 0 && <Notice tone="warning">{warnings.join(' ')}</Notice>}
            <h2>Time</h2>
            <OnPage store={store} lab={lab} />
            <h2>Export</h2>
            <Exports lab={lab} />
          </div>
        </div>
      </div>
    </div>
  );
}

export const view: View = {
  id: 'curves',
  title: 'Curves',
  order: 30,
  needs: 'animations',
  component: CurveLab,
  banner: HeldEditsBanner,
};
