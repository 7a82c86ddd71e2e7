/**
 * Names an element as a person would: `dialog "Delete file"`, `backdrop`, `icon in button "More"`.
 * A thousand may be named in one frame, so each walk is short, and none reads style or layout.
 */
import { safely } from '../../../bridge/safely';
import { accessibleNameOf, contentNameOf } from './accessible-name';
import { authoredClasses, authoredId, testIdOf } from './authored';
import { kindOf } from './kinds';
import { isNamedByAuthorOnly, isWhole, roleOf } from './roles';
import { shorten } from './text';
import { ancestorsOf } from './tree';

const MAX_ANCESTORS = 6;
const MAX_WRAPPERS = 3;
const MAX_CLASSES = 12;

const PLAIN_TAGS = new Map(Object.entries({ li: 'item', ul: 'list', ol: 'list', p: 'text' }));

interface Description {
  text: string;
  /** It says which one, and needs no word of where it is. */
  isDistinct: boolean;
}

const classesOf = (element: Element): string[] =>
  authoredClasses(element.getAttribute('class')?.split(/\s+/, MAX_CLASSES) ?? []);

function describe(element: Element, readsContent = true): Description {
  const { localName } = element;
  const role = roleOf(element);
  const classes = classesOf(element);
  const kind = role ?? kindOf(element, classes);
  const id = authoredId(element.getAttribute('id'));
  const mark = shorten(testIdOf(element)) || (id && `#${id}`);
  const name =
    accessibleNameOf(element) ||
    (readsContent && !isNamedByAuthorOnly(role) && contentNameOf(element)) ||
    shorten(element.getAttribute('title'));
  const tag = shorten(PLAIN_TAGS.get(localName) ?? localName);
  const isBox = tag === 'div' || tag === 'span';
  const noun = kind ?? (isBox ? undefined : tag);
  const authored = mark || (classes[0] && `.${classes[0]}`);
  if (name) return { text: `${noun ?? authored ?? 'text'} "${name}"`, isDistinct: true };
  if (mark) return { text: noun ? `${noun} ${mark}` : mark, isDistinct: true };
  if (kind) return { text: kind, isDistinct: /^(page|backdrop|overlay|scrim)$/.test(kind) };
  return { text: isBox ? (authored ?? tag) : tag + (authored ?? ''), isDistinct: false };
}

/** What fades is often a box with no meaning of its own, around the one thing that has. */
function wrappedBy(element: Element): Element | undefined {
  let wrapper = element;
  for (let depth = 0; depth < MAX_WRAPPERS; depth++) {
    const child = wrapper.firstElementChild;
    if (!child || child.nextElementSibling || wrapper.localName !== 'div') return undefined;
    if (wrapper.hasAttribute('aria-label') || testIdOf(wrapper)) return undefined;
    if (child.previousSibling?.nodeValue?.trim() || child.nextSibling?.nodeValue?.trim())
      return undefined;
    const role = roleOf(child);
    if (role) return role === 'heading' ? undefined : child;
    wrapper = child;
  }
  return undefined;
}

/** The boxes that are named after this element. */
export const wrappersOf = (element: Element): Element[] =>
  ancestorsOf(element, MAX_WRAPPERS).filter((at) => wrappedBy(at) === element);

function placeOf(ancestors: Element[]): string | undefined {
  for (const ancestor of ancestors) {
    const role = roleOf(ancestor);
    if (role === 'page') return undefined;
    const isMarked =
      ancestor.localName.includes('-') ||
      ancestor.hasAttribute('aria-label') ||
      testIdOf(ancestor) ||
      authoredId(ancestor.getAttribute('id')?.replace(/^(app|root)$/, '') ?? null);
    if (role || isMarked || ancestor.localName === 'svg')
      return describe(ancestor, role !== undefined).text;
  }
  return undefined;
}

function elementLabel(element: Element): string {
  const role = roleOf(element);
  const ancestors = ancestorsOf(element, MAX_ANCESTORS);
  const whole = isWhole(role) ? undefined : ancestors.find((at) => isWhole(roleOf(at)));
  if (whole) {
    const { text } = describe(whole);
    const isIcon = element instanceof SVGElement || role === 'image';
    // What moves may be a nameless box inside the part, as MUI's fading ripple is.
    const inner = [element, ...ancestors.slice(0, ancestors.indexOf(whole))];
    const part = isIcon ? 'icon' : inner.map((at) => kindOf(at, classesOf(at))).find(Boolean);
    return part && roleOf(whole) !== 'progressbar' ? `${part} in ${text}` : text;
  }
  const own = describe((!role && wrappedBy(element)) || element);
  const place = own.isDistinct ? undefined : placeOf(ancestors);
  return place ? `${own.text} in ${place}` : own.text;
}

export function labelOf(element: Element, pseudoElement = ''): string {
  // A form's fields can stand in for its methods.
  const label = safely(() => elementLabel(element)) ?? 'form';
  if (!pseudoElement) return label;
  return `${pseudoElement === '::backdrop' ? 'backdrop' : shorten(pseudoElement)} of ${label}`;
}
