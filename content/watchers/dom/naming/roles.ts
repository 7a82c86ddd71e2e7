/** What kind of thing an element is, in ARIA's words where those are plain. */

const BY_TAG = new Map(
  Object.entries({
    article: 'article',
    aside: 'sidebar',
    body: 'page',
    button: 'button',
    canvas: 'canvas',
    details: 'details',
    dialog: 'dialog',
    fieldset: 'group',
    figure: 'figure',
    footer: 'footer',
    form: 'form',
    header: 'header',
    html: 'page',
    iframe: 'frame',
    img: 'image',
    main: 'main',
    meter: 'meter',
    nav: 'navigation',
    option: 'option',
    progress: 'progressbar',
    select: 'combobox',
    summary: 'button',
    table: 'table',
    td: 'cell',
    textarea: 'textbox',
    th: 'cell',
    tr: 'row',
    video: 'video',
  }),
);

const BY_INPUT_TYPE = new Map(
  Object.entries({
    button: 'button',
    checkbox: 'checkbox',
    color: 'button',
    file: 'button',
    image: 'button',
    radio: 'radio',
    range: 'slider',
    reset: 'button',
    search: 'searchbox',
    submit: 'button',
  }),
);

const PLAINER = new Map(
  Object.entries({
    alertdialog: 'dialog',
    banner: 'header',
    complementary: 'sidebar',
    contentinfo: 'footer',
    gridcell: 'cell',
    img: 'image',
    listitem: 'item',
    menuitemcheckbox: 'menuitem',
    menuitemradio: 'menuitem',
  }),
);

export function roleOf(element: Element): string | undefined {
  const given = /^[a-z-]{2,24}(?=\s|$)/.exec(element.getAttribute('role') ?? '')?.[0];
  if (given && !/^(none|presentation|generic)$/.test(given)) return PLAINER.get(given) ?? given;
  const { localName } = element;
  if (element instanceof HTMLInputElement) return BY_INPUT_TYPE.get(element.type) ?? 'textbox';
  if (localName === 'a' && element.hasAttribute('href')) return 'link';
  if (/^(|true|plaintext-only)$/i.test(element.getAttribute('contenteditable') ?? 'false'))
    return 'textbox';
  return /^h[1-6]$/.test(localName) ? 'heading' : BY_TAG.get(localName);
}

/** A person sees one thing, however many elements draw it. */
export const isWhole = (role = ''): boolean =>
  /^(button|link|tab|menuitem|option|checkbox|radio|switch|slider|progressbar|tooltip|combobox|textbox|searchbox)$/.test(
    role,
  );

/** All the text in it would say nothing about it. */
export const isNamedByAuthorOnly = (role = ''): boolean =>
  /^(page|main|navigation|canvas|video|frame|table|grid|tablist|toolbar|application)$/.test(role);
