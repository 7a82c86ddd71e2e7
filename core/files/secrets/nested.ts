/** Finds the secrets at any depth under a name, in a literal or in an XML element. */
import { type Cover, coverOf, isCovered, isOwnerName } from './covers';
import { type Found, foundAt } from './found';
import { type Literal, textOf, unwrapped } from './literals';
import { matchAt, type PlainText } from './plain-text';

/** Where a value stands: its name, and the cover of what it is in. */
export interface Position {
  name: string;
  outer?: Cover;
}

interface Slot extends Position {
  literal: Literal;
  cover: Cover | undefined;
  /** How many strings of JSON it is inside. */
  wrappings: number;
}

/** Each one is read once more, so without a bound the time would not be linear. */
const MAX_WRAPPINGS = 4;

/** Every string, number and word in `root`. */
export function* leavesOf(
  plain: PlainText,
  root: Literal,
  cover?: Cover,
  { name, outer }: Position = { name: '' },
): Generator<Slot> {
  const slots: Slot[] = [{ literal: root, name, cover, outer, wrappings: 0 }];
  for (let slot = slots.pop(); slot; slot = slots.pop()) {
    const mayUnwrap = slot.cover !== 'sure' && slot.wrappings < MAX_WRAPPINGS;
    const group = mayUnwrap ? unwrapped(plain, slot.literal) : slot.literal;
    if (!group.members) {
      yield slot;
      continue;
    }
    const wrappings = slot.wrappings + (group === slot.literal ? 0 : 1);
    const outer = slot.cover;
    for (const [name, literal] of group.members) {
      const own = name ? coverOf(name, outer, !!literal.members) : outer;
      slots.push({ literal, name: name || slot.name, cover: own, outer, wrappings });
    }
  }
}

export function secretOf(plain: PlainText, { literal, name, cover, outer }: Slot): Found[] {
  const isNumber = literal.kind === 'number';
  if (literal.kind === 'word' || !isCovered(cover, textOf(plain, literal), isNumber)) return [];
  if (isOwnerName(name)) return [foundAt(plain, literal, 'never', isNumber)];
  // What is secret only by the company it keeps may be a word that the whole log uses.
  const spread = cover === 'sure' && outer !== 'sure' ? 'always' : 'if-token';
  return [foundAt(plain, literal, spread, isNumber)];
}

export const secretsUnder = (
  plain: PlainText,
  root: Literal,
  cover: Cover | undefined,
  position?: Position,
): Found[] =>
  cover ? [...leavesOf(plain, root, cover, position)].flatMap((slot) => secretOf(plain, slot)) : [];

/** A tag, with the text before it. */
const NEXT_TAG = /([^<]*)<(\/?)(?:\w{1,40}:)?([\w.-]{1,80})(?:\s[^<>]{0,500}?)?(\/?)>/y;

/** `start` is just after the element's opening tag. It also gives the place where it stopped. */
export function secretsInElement(plain: PlainText, start: number, cover: Cover): [Found[], number] {
  const found: Found[] = [];
  const open: { name: string; cover: Cover | undefined }[] = [{ name: '', cover }];
  let at = start;
  while (open.length > 0) {
    const tag = matchAt(NEXT_TAG, plain.text, at);
    if (!tag) break;
    const [whole, content = '', closes, name = '', closesItself] = tag;
    if (closes) {
      const element = open.pop();
      const outer = open.at(-1)?.cover;
      if (content.trim() && element?.name === name) {
        const end = at + content.length;
        const literal: Literal = { kind: 'string', start: at, end, next: end };
        const own = coverOf(name, outer, false);
        found.push(...secretOf(plain, { literal, name, cover: own, outer, wrappings: 0 }));
      }
    } else if (!closesItself) open.push({ name, cover: coverOf(name, open.at(-1)?.cover, true) });
    at += whole.length;
  }
  return [found, at];
}
