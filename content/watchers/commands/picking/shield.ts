/**
 * A clear frame over the page, for the length of a pick. No listener of ours can run before those
 * that the page added before we came, but an event in a frame never reaches the page at all.
 */
const XHTML = 'http://www.w3.org/1999/xhtml';
const COVER = `position: fixed; inset: 0; width: 100%; height: 100%; margin: 0; padding: 0; border: 0;
  opacity: 0; pointer-events: auto`;

const NAME = 'slowscope:shield';

/** Firefox starts our scripts in the shield too, where the pick would be logged as a click. */
export const isInShield = (): boolean => window.name === NAME && document.URL === 'about:blank';

export interface Shield {
  host: Element;
  /** Down, it lets the pointer through to a scroller or to another frame. */
  setUp(isUp: boolean): void;
}

/** `onWindow` gets the frame's window, to listen on. */
export function raiseShield(onWindow: (view: Window) => void): Shield {
  const host = document.createElementNS(XHTML, 'div');
  const frame = document.createElementNS(XHTML, 'iframe') as HTMLIFrameElement;
  host.style.cssText = 'display: contents !important';
  frame.style.cssText = COVER;
  frame.popover = 'manual';
  frame.name = NAME;
  frame.setAttribute('sandbox', 'allow-same-origin');
  host.attachShadow({ mode: 'closed' }).append(frame);

  function prepare(): void {
    frame.contentDocument?.documentElement?.style.setProperty('cursor', 'crosshair');
    if (frame.contentWindow) onWindow(frame.contentWindow);
  }

  // Firefox may load its blank document a second time.
  frame.addEventListener('load', prepare);
  // All that is outside a modal dialog is inert.
  ([...document.querySelectorAll('dialog:modal')].at(-1) ?? document.documentElement).append(host);
  frame.showPopover();
  prepare();
  return {
    host,
    setUp(isUp) {
      frame.style.pointerEvents = isUp ? 'auto' : 'none';
    },
  };
}
