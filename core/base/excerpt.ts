const MAX_EXCERPT_CHARS = 60;

/** As much of a person's or a file's text as a message quotes. */
export const excerpt = (text: string, maxChars = MAX_EXCERPT_CHARS): string =>
  text.length > maxChars ? `${text.slice(0, maxChars)}…` : text;
