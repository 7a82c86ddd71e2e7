/** Finds every shadow root, however it was made. Only an extension's world can reach the closed ones. */

import type { BridgeToHooks } from '../../bridge/bridge';
import { createListeners } from '../../bridge/listeners';
import { safely } from '../../bridge/safely';
import { createWeakList } from '../../bridge/weak-list';
import { itemsOf } from './items';

export type Root = Document | ShadowRoot;

export interface Roots {
  /** The document and its shadow roots, open or closed. Animations and their events do not cross them. */
  roots(): Root[];
  /** Runs for each root, present or to come. */
  onRoot(listener: (root: Root) => void): void;
}

const POSSIBLE_HOST =
  /-|^(div|span|p|h[1-6]|article|aside|blockquote|body|footer|header|main|nav|section)$/;

export function rootOf(element: Element): ShadowRoot | null {
  if (!POSSIBLE_HOST.test(element.localName)) return null;
  if ('openOrClosedShadowRoot' in element)
    return element.openOrClosedShadowRoot as ShadowRoot | null;
  return element instanceof HTMLElement
    ? (chrome.dom?.openOrClosedShadowRoot(element) ?? null)
    : null;
}

export function trackRoots(signal: AbortSignal, bridge: BridgeToHooks): Roots {
  const roots = createWeakList<Root>();
  const listeners = createListeners<[Root]>();
  const observer = new MutationObserver((mutations) => {
    for (const mutation of mutations) {
      for (const node of itemsOf(mutation.addedNodes)) {
        if (node.nodeType !== Node.ELEMENT_NODE) continue;
        visit(node as Element);
        walk(node as Element);
      }
    }
  });

  function add(root: Root): void {
    if (roots.add(root)) {
      observer.observe(root, { childList: true, subtree: true });
      listeners.emit(root);
    }
    walk(root);
  }

  function visit(element: Element): void {
    const root = rootOf(element);
    if (root) add(root);
  }

  function walk(parent: ParentNode): void {
    if (!parent.firstElementChild) return;
    // The parser reports each element by itself, so there is no need to walk below it.
    const parsed = document.readyState === 'loading' && parent.nodeType === Node.ELEMENT_NODE;
    if (!parsed) parent.querySelectorAll('*').forEach(visit);
  }

  add(document);
  bridge.serve({ attachedShadow: visit }, signal);
  // A declarative root may be attached after its host was reported.
  document.addEventListener('DOMContentLoaded', () => walk(document), { signal });
  signal.addEventListener('abort', () => observer.disconnect());
  return {
    roots: roots.items,
    onRoot(listener) {
      listeners.add(listener);
      for (const root of roots.items()) safely(() => listener(root));
    },
  };
}
