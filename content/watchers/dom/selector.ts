const MAX_DEPTH = 3;
const MAX_CLASSES = 2;
const MAX_NAME_CHARS = 200;

const escaped = (name: string): string => CSS.escape(name.slice(0, MAX_NAME_CHARS));

function compound(element: Element): string {
  // A form's `id` property can be a field of that name, so ask for the attribute.
  const id = element.getAttribute('id');
  const classes = [...element.classList].slice(0, MAX_CLASSES).map((name) => `.${escaped(name)}`);
  return escaped(element.localName) + (id ? `#${escaped(id)}` : classes.join(''));
}

/** A short name for people: up to the nearest id, with `>>>` where it enters a shadow root. */
export function selectorOf(element: Element, depth = MAX_DEPTH): string {
  const own = compound(element);
  const parent = element.parentNode;
  if (parent instanceof ShadowRoot && depth > 1) return `${selectorOf(parent.host, 1)} >>> ${own}`;
  const named = own.includes('#') || depth <= 1 || parent === document.body;
  return named || !(parent instanceof Element) ? own : `${selectorOf(parent, depth - 1)} > ${own}`;
}
