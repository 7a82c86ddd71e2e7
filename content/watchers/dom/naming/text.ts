/** The first words of an element, without any that the user typed. It reads no style or layout. */
import { shownChildrenOf } from './tree';

const MAX_CHARS = 40;
const MAX_NODES = 60;

/** Code editors and terminals draw what is typed as plain elements. */
const EDITOR = `textarea, [contenteditable]:not([contenteditable="false" i]), [role="textbox"],
  [role="searchbox"], .monaco-editor, .CodeMirror, .ace_editor, .xterm`;
const UNREAD = `${EDITOR}, select, datalist, script, style, template, noscript, desc, title,
  [hidden], [aria-hidden="true"]`;
const WITHIN_A_WORD = /^(b|i|u|em|strong|mark|sub|sup|tspan|slot)$/;

export function isInEditor(element: Element): boolean {
  if (element.closest(EDITOR)) return true;
  const root = element.getRootNode();
  return root instanceof ShadowRoot ? isInEditor(root.host) : document.designMode === 'on';
}

/** One line, cut between characters. Control codes and icon fonts' private ones are dropped. */
export function shorten(text: string | null | undefined): string {
  if (!text) return '';
  const line = text
    .trimStart()
    .slice(0, 20 * MAX_CHARS)
    .replace(/[\s\p{Cc}\p{Co}\u200b\u202a-\u202e\u2066-\u2069]+/gu, ' ')
    .trim();
  if (line.length <= MAX_CHARS) return line;
  return `${line.slice(0, MAX_CHARS - 1).replace(/[\ud800-\udbff ]$/, '')}…`;
}

export function textOf(element: Element): string {
  if (!(element.firstChild || element.shadowRoot) || isInEditor(element)) return '';
  let nodesLeft = MAX_NODES;
  let charsLeft = MAX_CHARS;

  function readChild(child: Element): string {
    if (child.matches(UNREAD)) return ' ';
    const text = child.getAttribute('aria-label') ?? child.getAttribute('alt') ?? read(child);
    // Text that is animated letter by letter has an element for each.
    return text.length === 1 || WITHIN_A_WORD.test(child.localName) ? text : ` ${text} `;
  }

  function read(parent: Element): string {
    let text = '';
    for (const node of shownChildrenOf(parent)) {
      if (nodesLeft-- <= 0 || charsLeft < 0) break;
      if (node instanceof Element) text += readChild(node);
      if (!(node instanceof Text)) continue;
      text += node.data;
      charsLeft -= node.data.trim().length;
    }
    return text;
  }

  return shorten(read(element));
}
