/** Finds the members of standard JSON objects whose names tell nothing without their neighbours. */
import type { Cover } from './covers';
import type { Found } from './found';
import { objectsWith } from './literals';
import { secretsUnder } from './nested';
import type { PlainText } from './plain-text';

interface KnownObject {
  /** An object is of this kind if it has one of these members. */
  marks: string[];
  secrets: string[];
  cover: Cover;
}

const anyMember = (names: string[]): RegExp => new RegExp(`"(?:${names.join('|')})"\\s{0,9}:`, 'g');

const KNOWN_OBJECTS = (
  [
    // The private parts of a JSON Web Key.
    { marks: ['kty'], secrets: ['d', 'p', 'q', 'dp', 'dq', 'qi', 'k'], cover: 'sure' },
    // OAuth's exchange of a code for tokens.
    {
      marks: ['grant_type', 'code_verifier', 'codeVerifier', 'redirect_uri', 'redirectUri'],
      secrets: ['code'],
      cover: 'maybe',
    },
  ] satisfies KnownObject[]
).map((known) => ({
  ...known,
  mark: anyMember(known.marks),
  member: anyMember([...known.marks, ...known.secrets]),
}));

export function* knownObjectSecrets(plain: PlainText): Generator<Found> {
  for (const { marks, secrets, cover, mark, member } of KNOWN_OBJECTS) {
    if (plain.text.search(mark) < 0) continue;
    for (const members of objectsWith(plain, member)) {
      if (!marks.some((name) => members.has(name))) continue;
      for (const name of secrets) {
        const value = members.get(name);
        if (value?.kind === 'string') yield* secretsUnder(plain, value, cover);
      }
    }
  }
}
