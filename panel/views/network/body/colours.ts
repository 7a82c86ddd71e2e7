/** The colours of a text: one number for each character, which is its kind's place in this list. */
export type Colours = Uint8Array<ArrayBuffer>;

/** Named for Prism's tokens, and styled in `syntax.css`. The first is no colour. */
export const COLOURED_KINDS = [
  'plain',
  'property',
  'string-property',
  'tag',
  'selector',
  'keyword',
  'string',
  'attr-value',
  'template-string',
  'regex',
  'number',
  'boolean',
  'function',
  'attr-name',
  'atrule',
  'comment',
  'doctype',
  'punctuation',
];
