/** Goes through a text's plain form, and that of any base64 in it, to any depth. */
import { base64Readings } from './base64-readings';
import { BLANK, blankNumber, type Edit, merged, type Stretch } from './edits';
import { answerSecrets, eventSecrets, isSecretEvent, secretsOfEvent } from './events';
import { secretFields } from './fields';
import type { Finder } from './finder';
import type { Found } from './found';
import { aliasedSecrets, graphqlSecrets } from './graphql';
import type { Hints } from './hints';
import { knownObjectSecrets } from './known-objects';
import { labelSecrets } from './labels';
import { type PlainText, plainTextOf } from './plain-text';
import { shapedSecrets } from './shapes';

/** A shorter number turns up inside longer ones by chance. */
const MIN_UNIQUE_DIGITS = 16;

function* ownSecrets(plain: PlainText, hints: Hints): Generator<Found> {
  const { event, aliases, questions, isLabel } = hints;
  yield* secretFields(plain);
  yield* graphqlSecrets(plain);
  yield* eventSecrets(plain);
  if (event && isSecretEvent(event)) yield* secretsOfEvent(plain, event, 0, plain.text.length);
  if (aliases) yield* aliasedSecrets(plain, aliases);
  if (questions) yield* answerSecrets(plain, questions);
  yield* knownObjectSecrets(plain);
  yield* shapedSecrets(plain);
  if (isLabel) yield* labelSecrets(plain);
}

/** The secrets that a text gives away by itself. */
export function* secretsIn(source: string, hints: Hints = {}): Generator<Found> {
  const plain = plainTextOf(source);
  yield* ownSecrets(plain, hints);
  for (const { bytes } of base64Readings(plain.text)) yield* secretsIn(bytes);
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

/**
 * What takes its own secrets, and all that the finder knows, out of `source`. `hints` is false for
 * a text that is known to have none of its own.
 */
export function blankingEdits(source: string, finder: Finder, hints: Hints | false): Edit[] {
  const plain = plainTextOf(source);
  const edits: Edit[] = hints ? [...ownSecrets(plain, hints)] : [];
  const inSource = ({ start, end }: Stretch): Stretch => ({
    start: plain.startOf(start),
    end: plain.endOf(end - 1),
  });
  for (const stretch of finder.find(plain.text)) {
    const text = blankFor(plain.text, stretch);
    const secret = plain.text.slice(stretch.start, stretch.end);
    if (text) edits.push({ ...inSource(stretch), text, secret });
  }
  for (const { bytes, editsOfText } of base64Readings(plain.text)) {
    const inner = blankingEdits(bytes, finder, hints && {});
    if (inner.length === 0) continue;
    for (const digit of editsOfText(inner)) {
      const { start, end } = inSource(digit);
      const sameLength = respelled(
        source.slice(start, end),
        plain.text.charAt(digit.start),
        digit.text,
      );
      edits.push({ ...digit, start, end, sameLength });
    }
  }
  return merged(edits);
}
