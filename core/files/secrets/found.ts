/** A secret that a text gives away by itself: by a name, by its place or by its shape. */
import { BLANK, blankNumber, type Edit } from './edits';
import type { PlainText } from './plain-text';
import type { Value } from './value-ends';

/** Whether its copies in the rest of the log are blanked too. */
export type Spread = 'always' | 'if-token' | 'never';

export interface Found extends Edit {
  spread: Spread;
}

export function foundAt(plain: PlainText, place: Value, spread: Spread, isNumber = false): Found {
  const secret = plain.text.slice(place.start, place.end);
  return {
    start: plain.endOf(place.start - 1),
    end: place.sourceEnd ?? plain.startOf(place.end),
    text: isNumber ? blankNumber(secret) : BLANK,
    secret,
    spread,
  };
}
