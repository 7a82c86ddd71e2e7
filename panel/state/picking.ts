/** Two ways to choose the element whose records alone are shown. */
import { effect } from '@preact/signals';
import { sleep } from '../../core/base/sleep';
import type { PickReply } from '../../core/protocol/messages/calls';
import type { PickQuestion } from '../../core/protocol/messages/questions';
import type { Store } from './store';

export interface PickedElement {
  documentId: string;
  label: string;
  /** Its own and those of its descendants, present or removed. */
  elementIds: ReadonlySet<string>;
}

/** Runs again whenever more of its descendants have records, until the signal fires. */
type OnPicked = (picked: PickedElement | undefined) => void;

const POLL_MS = 80;
const REFRESH_MS = 200;

export const isWithin = (
  picked: PickedElement,
  { documentId, elementId = '' }: { documentId?: string; elementId?: string },
): boolean => documentId === picked.documentId && picked.elementIds.has(elementId);

const ask = (store: Store, type: PickQuestion['type'], token: string): Promise<PickReply> =>
  store.call({ type: 'pick', question: { type, token } });

async function follow(
  store: Store,
  token: string,
  onPicked: OnPicked,
  signal: AbortSignal,
): Promise<void> {
  let shownCount: number | undefined;
  let isStale = true;
  const stop = effect(() => {
    // Reading them subscribes to them.
    void [store.animations.all.value, store.inputs.all.value];
    isStale = true;
  });
  try {
    for (; !signal.aborted; await sleep(REFRESH_MS)) {
      if (!isStale) continue;
      isStale = false;
      const reply = await ask(store, 'picked', token);
      if (signal.aborted) return;
      if (typeof reply !== 'object') {
        if (shownCount === undefined) return onPicked(undefined);
      } else if (reply.elementIds.length !== shownCount) {
        shownCount = reply.elementIds.length;
        onPicked({ ...reply, elementIds: new Set(reply.elementIds) });
      }
    }
  } finally {
    stop();
  }
}

/**
 * The user clicks an element in the page. `onPicked` gets nothing if Escape is pressed, in the page
 * or here. The signal cancels the pick without a word, or stops following its element.
 */
export function pickInPage(store: Store, onPicked: OnPicked, signal: AbortSignal): void {
  const token = crypto.randomUUID();
  let isOver = false;

  function onKey(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || isOver) return;
    // DevTools would open its drawer.
    event.stopPropagation();
    event.preventDefault();
    isOver = true;
  }

  async function pick(): Promise<void> {
    while (!isOver && !signal.aborted && !(await ask(store, 'pickByClick', token)))
      await sleep(POLL_MS);
    isOver = true;
    await (signal.aborted ? ask(store, 'picked', token) : follow(store, token, onPicked, signal));
  }

  window.addEventListener('keydown', onKey, { capture: true, signal });
  pick().catch((error) => {
    isOver = true;
    store.showError(error);
    if (!signal.aborted) onPicked(undefined);
  });
}

/**
 * The element selected in Elements or the Inspector, now and at each change. `onPicked` gets
 * nothing while there is none. It needs DevTools around the panel: see `store.devtools.markSelected`.
 */
export function selectedInElements(store: Store, onPicked: OnPicked, signal: AbortSignal): void {
  const { devtools } = store;
  let latest: AbortController | undefined;

  async function look(until: AbortSignal): Promise<void> {
    const token = crypto.randomUUID();
    const frameUrls = store.animations.all.peek().flatMap(({ frameUrl }) => frameUrl ?? []);
    await ask(store, 'pickByEvent', token);
    await devtools.markSelected?.(token, [...new Set(frameUrls)]);
    await follow(store, token, onPicked, until);
  }

  function onChange(): void {
    latest?.abort();
    latest = new AbortController();
    look(AbortSignal.any([signal, latest.signal])).catch(store.showError);
  }

  devtools.onSelectionChanged?.(onChange, signal);
  onChange();
}
