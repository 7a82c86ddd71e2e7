/** Tries the lab's curve and times on an animation of the live page. */
import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { designLabel } from '../../../core/motion/curves/design';
import { exportCss } from '../../../core/motion/curves/export/css-easing';
import { animationTitle } from '../../../core/motion/story/words';
import type { AnimationRecord } from '../../../core/protocol/records/animation';
import { Toggle } from '../../kit/toggle';
import type { Store } from '../../state/store';
import { selectionOf } from '../timeline/selection';

import { heldEditOf, holdEdit, undoEdit } from './held-edits';
import { type Lab, loadRecord, timesOf } from './lab';

const MAX_OFFERED = 40;

function obstacle({ kind, imported, scrollDriven }: AnimationRecord): string | undefined {
  if (imported) return 'It comes from a file, so there is no live animation to change.';
  if (kind === 'script')
    return 'A script drives it, so change it there: the exports below have the code.';
  if (kind === 'smil') return 'Only CSS and Web Animations can be changed from here.';
  return scrollDriven ? 'It follows a scroll position, so it has no times to change.' : undefined;
}

export function OnPage({ store, lab }: { store: Store; lab: Lab }): VNode {
  const selection = selectionOf(store);
  const selected = selection.value;
  const record = selected?.type === 'animation' ? store.animations.get(selected.id) : undefined;
  const latest = store.animations.all.value.slice(-MAX_OFFERED).reverse();
  const offered = record && !latest.includes(record) ? [record, ...latest] : latest;
  const reason = record && obstacle(record);
  const ids = record ? [record.id] : [];
  const held = record && heldEditOf(store, record);
  const replay = (): Promise<boolean> =>
    store.send({ type: 'page', command: { type: 'replay', ids } });

  useLayoutEffect(() => {
    if (record && record.id !== lab.timedFromId) lab.change(timesOf(record));
  }, [record?.id]);

  function reportingErrors(work: () => unknown): () => void {
    return () => void Promise.resolve().then(work).catch(store.showError);
  }
  const apply = reportingErrors(async () => {
    const { design, applyCurve, durationMs, delayMs } = lab;
    const edit = { easing: applyCurve ? exportCss(design) : undefined, durationMs, delayMs };
    if (record) await holdEdit(store, record, edit, designLabel(design));
  });

  return (
    <>
      <h2>On the page {held && <span class="tag">edit held</span>}</h2>
      {offered.length === 0 ? (
        <p class="muted">Once something moves on the page, you can try this curve on it.</p>
      ) : (
        <div class="lab-row">
          <select
            aria-label="Animation"
            value={record?.id ?? ''}
            onChange={({ currentTarget: { value: id } }) => {
              selection.value = id ? { type: 'animation', id } : undefined;
            }}
          >
            <option value="">Choose an animation…</option>
            {offered.map((each) => (
              <option key={each.id} value={each.id}>
                {animationTitle(each)}
              </option>
            ))}
          </select>
          {record && !record.canvas && (
            <button type="button" onClick={reportingErrors(() => loadRecord(lab, record))}>
              Load its curve
            </button>
          )}
        </div>
      )}
      {reason && <p class="muted">{reason}</p>}
      {record && !reason && (
        <div class="lab-row">
          <button
            type="button"
            class="primary"
            title="Apply it now, and each time that this animation starts again"
            onClick={apply}
          >
            Apply
          </button>
          <button type="button" onClick={replay}>
            Replay
          </button>
          <button type="button" disabled={!held} onClick={() => held && undoEdit(store, held)}>
            Undo
          </button>
          <Toggle
            label="Times only"
            title="Leave its easing as it is"
            checked={!lab.applyCurve}
            onChange={(on) => lab.change({ applyCurve: !on })}
          />
        </div>
      )}
    </>
  );
}
