/** The curve lab: a gallery, a stage with graphs and a preview, and the controls. */
import './lab.css';

import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { designCurve, jumpWarnings } from '../../../core/motion/curves/design';

import { Notice } from '../../kit/notice';
import { selectionOf } from '../timeline/selection';
import { useTarget, type View, type ViewProps } from '../view';
import { Exports } from './exports';
import { Gallery } from './gallery';
import { HeldEditsBanner } from './held-edits';
import { labOf, loadRecord } from './lab';
import { LabToolbar } from './lab-toolbar';
import { OnPage } from './on-page';
import { Shaping, Times } from './shaping';
import { Stage } from './stage';

function CurveLab({ store }: ViewProps): VNode {
  const lab = labOf(store);
  const { design } = lab;
  const curve = useMemo(() => designCurve(design), [design]);

  const warnings = jumpWarnings(curve);

  useTarget(store, 'curves', ({ animationId }) => {
    const record = store.animations.get(animationId);
    if (!record) return;
    selectionOf(store).value = { type: 'animation', id: record.id };
    loadRecord(lab, record).catch(store.showError);
  });

  return (
    <div class="fill lab">
      <LabToolbar lab={lab} curve={curve} />
      <div class="lab-body">
        <Gallery lab={lab} />
        <div class="lab-bench">
          <Stage lab={lab} curve={curve} />
          <div class="lab-controls">
            <h2>Shape</h2>
            <Shaping lab={lab} />
            {warnings.length > 0 && <Notice tone="warning">{warnings.join(' ')}</Notice>}
            <h2>Time</h2>
            <Times lab={lab} />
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
