/** The inside of a JSON list in pieces, an item a line: a whole log may not fit in one string. */
export const jsonLines = (items: object[]): string[] =>
  items.map((item, index) => `${index > 0 ? ',' : ''}\n${JSON.stringify(item)}`);
