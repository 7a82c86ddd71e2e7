/** Finds the numbers of payment cards. */
import type { Stretch } from './edits';
import { matchAt } from './plain-text';

/** In one piece, or in the groups that cards are printed in. */
const CARD_LIKE =
  /(?<![a-zA-Z\d])[2-6]\d{3}(?:\d{10,15}|([ +-])\d{4}\1\d{4}\1\d{4}(\1\d{3})?|([ +-])\d{6}\3\d{4,5})(?![a-zA-Z\d])/g;
/** What makes it a part of a fraction, of a UUID, or of a row of numbers such as an SVG path. */
const MORE_BEFORE = /(?<=\d\.|\b[\da-f]{4}-|\b\d{4}[ +]\d{4}[ +])/iy;
const MORE_AFTER = /\.\d|-[\da-f]{4}|[ +]\d{4}[ +]\d{4}/iy;

/** The first digits and the length of each network's numbers. Most ids have neither. */
const NETWORKS = [
  /^4\d{15}$/, // Visa
  /^(5[1-5]\d\d|222[1-9]|22[3-9]\d|2[3-6]\d\d|27[01]\d|2720)\d{12}$/, // Mastercard
  /^3[47]\d{13}$/, // American Express
  /^(6011|64[4-9]\d|65\d\d)\d{12}$/, // Discover
  /^62\d{14}(\d{3})?$/, // UnionPay
  /^35(2[89]|[3-8]\d)\d{12}$/, // JCB
  /^3(0[0-5]|[689]\d)\d{11}(\d\d)?$/, // Diners Club
  /^220[0-4]\d{12}$/, // Mir
  /^(5018|5020|5038|5893|6304|6759|676[1-3])\d{12}$/, // Maestro
];

/** Luhn's check: every second digit from the right is doubled, and the digits add up to tens. */
function hasCheckDigit(digits: string): boolean {
  const sum = [...digits].reverse().reduce((total, digit, at) => {
    const value = Number(digit) * (1 + (at % 2));
    return total + (value > 9 ? value - 9 : value);
  }, 0);
  return sum % 10 === 0;
}

function isCardNumber(written: string): boolean {
  const digits = written.replace(/\D/g, '');
  // Many ids have 19 digits, but nobody writes those in groups.
  const isLongInGroups = digits.length === 19 && digits !== written;
  return (
    (isLongInGroups || NETWORKS.some((network) => network.test(digits))) && hasCheckDigit(digits)
  );
}

export function* cardNumbers(text: string): Generator<Stretch> {
  for (let found = matchAt(CARD_LIKE, text, 0); found; ) {
    const { index: start, 0: whole, 2: fifthGroup = '' } = found;
    const isPart =
      matchAt(MORE_BEFORE, text, start) ?? matchAt(MORE_AFTER, text, start + whole.length);
    // A fifth group may be the card's security code, and the first may be a year before it.
    const number = isPart
      ? undefined
      : [whole, whole.slice(0, whole.length - fifthGroup.length)].find(isCardNumber);
    if (number) yield { start, end: start + number.length };
    found = matchAt(CARD_LIKE, text, start + (number?.length ?? 1));
  }
}
