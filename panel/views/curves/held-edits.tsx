/** The edits that the page holds, and a notice of each above every view. */
import type { Signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { formatMs } from '../../../core/base/format';
import { animationTitle } from '../../../core/motion/story/words';
import type { TimingEdit } from '../../../core/protocol/messages/page';
import type { AnimationRecord } from '../../../core/protocol/records/animation';
import { LinkButton } from '../../kit/link-button';
import { Notice } from '../../kit/notice';
import type { Store } from '../../state/store';
import type { ViewProps } from '../view';

interface HeldEdit {
  id: string;
  /** The animation, and what it was given. */
  text: string;
  /** What the tab showed. The edit ends with it. */
  documentId?: string;
}

const heldEditsOf = (store: Store): Signal<HeldEdit[]> =>
  store.remember<HeldEdit[]>('curves.held', []);

/** That of the record that the edit was first applied to, as the page has it. */
const editIdOf = ({ id, documentId, editId }: AnimationRecord): string =>
  editId ? `${documentId}:${editId}` : id;

export const heldEditOf = (store: Store, record: AnimationRecord): HeldEdit | undefined =>
  heldEditsOf(store).value.find(({ id }) => id === editIdOf(record));

/** `curveName` is for the edit's easing, if it has one. */
export async function holdEdit(
  store: Store,
  record: AnimationRecord,
  edit: TimingEdit,
  curveName: string,
): Promise<void> {
  const command = { type: 'edit' as const, ids: [record.id], edit, replay: true };
  if (!(await store.send({ type: 'page', command }))) return;
  const id = editIdOf(record);
  const given = [
    formatMs(edit.durationMs ?? record.durationMs),
    edit.easing && curveName,
    edit.delayMs && `after ${formatMs(edit.delayMs)}`,
  ].filter(Boolean);
  const text = `${animationTitle(record)} is edited to ${given.join(', ')}`;
  const held = heldEditsOf(store);
  held.value = [
    ...held.value.filter((each) => each.id !== id),
    { id, text, documentId: store.state.value?.documentId },
  ];
}

export async function undoEdit(store: Store, { id }: HeldEdit): Promise<void> {
  const held = heldEditsOf(store);
  held.value = held.value.filter((each) => each.id !== id);
  await store.send({ type: 'page', command: { type: 'undoEdit', ids: [id] } });
}

export function HeldEditsBanner({ store }: ViewProps): VNode | null {
  const held = heldEditsOf(store);
  const documentId = store.state.value?.documentId;
  useLayoutEffect(() => {
    if (documentId) held.value = held.value.filter((each) => each.documentId === documentId);
  }, [documentId]);
  if (!documentId || held.value.length === 0 || store.ended.value) return null;
  return (
    <div class="held-edits">
      {held.value.map((each) => (
        <Notice
          key={each.id}
          tone="warning"
          actions={<LinkButton onClick={() => undoEdit(store, each)}>Undo the edit</LinkButton>}
        >
          {each.text}, each time it starts, until the page reloads.
        </Notice>
      ))}
    </div>
  );
}
