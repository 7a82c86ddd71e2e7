/**
 * The name that the page gives an element for assistive technology. The standard's whole algorithm,
 * as libraries have it, reads the values of fields and the style of every descendant.
 */
import { isInEditor, shorten, textOf } from './text';

const MAX_REFERENCES = 4;
const CAPTION = /^(legend|caption|figcaption|summary|title)$/;
const HEADING = 'h1, h2, h3, h4, h5, h6, [role="heading"]';

function referencedName(element: Element): string {
  const ids = element.getAttribute('aria-labelledby')?.split(/\s+/, MAX_REFERENCES);
  const root = ids && element.getRootNode();
  if (!ids || !(root instanceof Document || root instanceof ShadowRoot)) return '';
  const labels = ids.flatMap((id) => root.getElementById(id) ?? []);
  return shorten(
    labels.map((label) => label.getAttribute('aria-label') ?? textOf(label)).join(' '),
  );
}

function fieldName(element: Element): string {
  if (!element.matches('input, textarea, select, button, meter, progress')) return '';
  // `labels` walks the whole document, which only a field with an id can need.
  const label = element.id ? (element as HTMLInputElement).labels?.[0] : element.closest('label');
  if (label) return textOf(label);
  if (!(element instanceof HTMLInputElement) || !/^(button|submit|reset)$/.test(element.type))
    return '';
  return shorten(element.getAttribute('value') ?? element.type);
}

function captionOf({ firstElementChild: first }: Element): string {
  return first && CAPTION.test(first.localName) ? textOf(first) : '';
}

export function accessibleNameOf(element: Element): string {
  const attribute = (name: string): string => shorten(element.getAttribute(name));
  // An editor copies what is typed into the attributes of the links and images in it.
  if (element.parentElement && isInEditor(element.parentElement)) return '';
  return (
    referencedName(element) ||
    attribute('aria-label') ||
    fieldName(element) ||
    attribute('alt') ||
    captionOf(element) ||
    attribute('placeholder') ||
    attribute('aria-placeholder')
  );
}

/** A card or a dialog is known by its heading, and anything else by its first words. */
export function contentNameOf(element: Element): string {
  const heading = element.firstElementChild && element.querySelector(HEADING);
  return (heading && textOf(heading)) || textOf(element);
}
