import { SquareDashedMousePointer } from 'lucide-preact';
import type { VNode } from 'preact';
import type { AnimationRecord } from '../../../core/protocol/records/animation';
import { IconButton } from '../../kit/icon-button';
import type { Store } from '../../state/store';

interface Props {
  store: Store;
  record: AnimationRecord;
  tabIndex?: number;
}

/** Absent outside DevTools, and for a record from a file. */
export function RevealButton({ store, record, tabIndex }: Props): VNode | null {
  const { revealElement } = store.devtools;
  if (!revealElement || record.imported) return null;

  async function reveal(): Promise<void> {
    const token = crypto.randomUUID();
    await store.call({ type: 'page', command: { type: 'expose', ids: [record.id], token } });
    await revealElement?.(token, record.frameUrl);
  }

  return (
    <IconButton
      icon={SquareDashedMousePointer}
      label="Reveal in the Elements panel"
      class="icon-button reveal"
      tabIndex={tabIndex}
      onClick={() => reveal().catch(store.showError)}
    />
  );
}
