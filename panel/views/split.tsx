import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { clamp } from '../../core/base/numbers';
import { drag } from '../kit/drag';
import { useSize } from '../kit/use-size';
import type { Store } from '../state/store';

interface Props {
  store: Store;
  /** Its size is saved under this name. */
  id: string;
  first: ComponentChildren;
  /** Without it, the first pane fills the split. */
  second?: ComponentChildren;
  /** The first pane's share until the user moves it, from 0 to 1. */
  share?: number;
}

const STACK_BELOW_PX = 620;
const KEY_STEP = 0.05;
const bounded = (share: number): number => clamp(share, 0.15, 0.85);

/** Two panes, each a flex column: side by side, or one above the other when narrow and tall. */
export function Split({ store, id, first, second, share: initial = 0.55 }: Props): VNode {
  const box = useRef<HTMLDivElement>(null);
  const { widthPx, heightPx } = useSize(box);
  const [dragged, setDragged] = useState<number | undefined>(undefined);
  const stacked = widthPx < STACK_BELOW_PX && heightPx > widthPx / 3;
  const key = stacked ? `${id}:stacked` : id;
  const { splits } = store.settings.value;
  const share = dragged ?? splits[key] ?? (stacked ? Math.min(initial, 0.5) : initial);
  const save = (next: number): void => store.changeSettings({ splits: { ...splits, [key]: next } });

  function onPointerDown(down: PointerEvent): void {
    const rect = (box.current as HTMLElement).getBoundingClientRect();
    let latest = share;
    down.preventDefault();
    drag(
      down,
      ({ clientX, clientY }) => {
        latest = bounded(
          stacked ? (clientY - rect.top) / rect.height : (clientX - rect.left) / rect.width,
        );
        setDragged(latest);
      },
      () => {
        save(latest);
        setDragged(undefined);
      },
    );
  }

  function onKeyDown(event: KeyboardEvent): void {
    const sign = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    if (!sign) return;
    event.preventDefault();
    save(bounded(share + sign * KEY_STEP));
  }

  return (
    <div ref={box} class={stacked ? 'fill split stacked' : 'fill split'}>
      <div class="fill" style={{ flexGrow: second ? share : 1 }}>
        {first}
      </div>
      {second && (
        <>
          <hr
            class="split-handle"
            tabIndex={0}
            aria-label="Resize the panes"
            aria-orientation={stacked ? 'horizontal' : 'vertical'}
            aria-valuenow={Math.round(share * 100)}
            onPointerDown={onPointerDown}
            onKeyDown={onKeyDown}
          />
          <div class="fill" style={{ flexGrow: 1 - share }}>
            {second}
          </div>
        </>
      )}
    </div>
  );
}
