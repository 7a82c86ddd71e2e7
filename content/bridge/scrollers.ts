/** Finding what a script's scroll may move. */

/** The element whose `scrollTop` is the viewport's. */
export const viewportScroller = (owner: Document = document): Element =>
  owner.scrollingElement ?? owner.documentElement;

/** The viewport's scroll events come at the document. */
export function scrollerOfEvent({ target }: Event): Element {
  const node = target as Node;
  return node.nodeType === Node.DOCUMENT_NODE
    ? viewportScroller(node as Document)
    : (node as Element);
}

/** The element whose style says how it scrolls. */
export const styledFor = (scroller: Element): Element =>
  scroller === scroller.ownerDocument.scrollingElement
    ? scroller.ownerDocument.documentElement
    : scroller;

const parentOf = (element: Element): Element | null | undefined =>
  element.assignedSlot ??
  element.parentElement ??
  (element.parentNode as ShadowRoot | null)?.host ??
  element.ownerDocument.defaultView?.frameElement;

/** Those that `scrollIntoView` could move, in the frames around this one too. */
export function scrollersAround(element: Element): Element[] {
  const scrollers: Element[] = [];
  for (let at = parentOf(element); at; at = parentOf(at)) {
    if (at.scrollHeight > at.clientHeight || at.scrollWidth > at.clientWidth) scrollers.push(at);
  }
  return scrollers;
}
