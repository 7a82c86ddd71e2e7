/** A CSS property, as scripts spell it. */

export const scriptName = (property: string): string =>
  property.startsWith('--')
    ? property
    : property.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());

/** In a keyframe, `offset` is the keyframe's own. */
export const keyframeName = (property: string): string =>
  property === 'float' ? 'cssFloat' : property === 'offset' ? 'cssOffset' : scriptName(property);
