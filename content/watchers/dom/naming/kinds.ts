/** The things that have no role, and that libraries and people call by the same few words. */
import { wordsOf } from './authored';

const KINDS = new Set(
  `accordion avatar backdrop badge card carousel chip collapse drawer dropdown indicator loader
  marker modal overlay popover popup ripple scrim sheet skeleton slide snackbar spinner thumb tile
  toast tooltip`.split(/\s+/),
);
const NO_NOUN = /^(root|container|wrapper|content|paper)$/;

/** The last word decides: `card-title` is no card, and `MuiBackdrop-root` is a backdrop. */
function kindIn(name: string): string | undefined {
  const noun = wordsOf(name).findLast((word) => !NO_NOUN.test(word));
  return noun && KINDS.has(noun) ? noun : undefined;
}

export function kindOf(element: Element, classes: string[]): string | undefined {
  // Unstyled libraries mark their parts by attribute: `data-sonner-toast`, `data-slot="overlay"`.
  const marks = element
    .getAttributeNames()
    .filter((name) => /^data-\w+-/.test(name) && element.getAttribute(name) === '');
  const part = element.getAttribute('data-slot') ?? element.getAttribute('part') ?? '';
  for (const name of [element.localName, part, ...marks, ...classes]) {
    const kind = kindIn(name);
    if (kind) return kind;
  }
  if (element.classList.contains('animate-spin')) return 'spinner';
  return element.hasAttribute('popover') ? 'popover' : undefined;
}
