/** Goes through a text's plain form, and that of any base64 in it, to any depth. */
import { base64Readings } from './base64-readings';
import { BLANK, blankNumber, type Edit, merged, type Stretch } from './edits';
import { secretFields } from './fields';
import type { Finder } from './finder';
import { plainTextOf } from './plain-text';

/** A shorter number turns up inside longer ones by chance. */
const MIN_UNIQUE_DIGITS = 16;

export function* namedSecretsIn(source: string): Generator<string> {
  const plain = plainTextOf(source);
  for (const { value } of secretFields(plain)) yield value;
  for (const { bytes } of base64Readings(plain.text)) yield* namedSecretsIn(bytes);
}

function blankFor(text: string, { start, end }: Stretch): string | undefined {
  const found = text.slice(start, end);
  if (/[^\d.-]/.test(found) || (text[start - 1] === '"' && text[end] === '"')) return BLANK;
  const isInLongerNumber =
    /\d\.?$/.test(text.slice(Math.max(start - 2, 0), start)) ||
    /^\.?\d/.test(text.slice(end, end + 2));
  return isInLongerNumber && found.length < MIN_UNIQUE_DIGITS ? undefined : blankNumber(found);
}

const hexCode = (digit: string): string => digit.charCodeAt(0).toString(16);

/**
 * A base64 digit in the escape that the old one had, as `%51` for `%2B`. No letter has the short
 * escape of `\/`, so such a digit stays: alone it tells next to nothing.
 */
function respelled(spelling: string, old: string, digit: string): string | undefined {
  if (spelling === old) return undefined;
  const hex = new RegExp(`${hexCode(old)}(?=;?$)`, 'i');
  if (hex.test(spelling)) return spelling.replace(hex, hexCode(digit));
  return /[+/]/.test(old) ? spelling : undefined;
}

/** What takes the named secrets, and all that the finder knows, out of `source`. */
export function blankingEdits(source: string, finder: Finder): Edit[] {
  const plain = plainTextOf(source);
  const edits = secretFields(plain).map(({ edit }) => edit);
  const inSource = ({ start, end }: Stretch): Stretch => ({
    start: plain.startOf(start),
    end: plain.endOf(end - 1),
  });
  for (const stretch of finder.find(plain.text)) {
    const text = blankFor(plain.text, stretch);
    if (text) edits.push({ ...inSource(stretch), text });
  }
  for (const { bytes, editsOfText } of base64Readings(plain.text)) {
    const inner = blankingEdits(bytes, finder);
    if (inner.length === 0) continue;
    for (const digit of editsOfText(inner)) {
      const { start, end } = inSource(digit);
      const sameLength = respelled(
        source.slice(start, end),
        plain.text.charAt(digit.start),
        digit.text,
      );
      edits.push({ start, end, text: digit.text, sameLength });
    }
  }
  return merged(edits);
}
