/**
 * GraphQL parts a value from its name. A variable is as secret as the argument that it feeds, and
 * a response's member is as secret as the field that it is an alias of.
 */
import { type Cover, callCoverOf, coverOf, stronger } from './covers';
import type { Found } from './found';
import {
  type Literal,
  objectsWith,
  outermost,
  readLiteral,
  readMembers,
  textOf,
  unwrapped,
} from './literals';
import { secrecyOf } from './names';
import { leavesOf, type Position, secretOf, secretsUnder } from './nested';
import { matchAt, type PlainText } from './plain-text';

/** A variable's cover depends on whether it turns out to hold one value or a group. */
interface Covers extends Position {
  ofValue?: Cover;
  ofGroup?: Cover;
}

interface Use extends Covers {
  variable: string;
  at: number;
}

const ARGUMENTS = /\((?=[\s+]{0,80}(?:#[^\n]{0,200}\n|\w{1,80}[ +]?:))/g;
const FIELD_BEFORE = /(?<=(\w{1,80})[ +]?)/y;
const DEFINITION = /\$(\w{1,80})[\s+]{0,9}:[\s+[]{0,9}(\w{1,80})[\s+\]!]{0,9}(=[\s+]{0,9})?/g;
const REQUEST_MEMBER = /"(?:query|variables)"[\s+]{0,9}:/g;
/** In a query, a form or a multipart form. */
const VARIABLES_FIELD = /\bvariables(?:=|"\r\n\r\n)(?=\{)/g;
const ALIAS = /(?<![\w$])(\w{1,80})[ +]?:[\s+]{0,9}([a-z_]\w{0,80})/g;

const coversOf = (name: string, outer?: Cover): Covers => ({
  name,
  outer,
  ofValue: coverOf(name, outer, false),
  ofGroup: coverOf(name, outer, true),
});

/** Gives the secrets that are written in place, and adds to `uses` the variables that may be one. */
function* readArguments(plain: PlainText, uses: Use[]): Generator<Found> {
  const { text } = plain;
  for (let bracket = matchAt(ARGUMENTS, text, 0); bracket; ) {
    const field = matchAt(FIELD_BEFORE, text, bracket.index)?.[1] ?? '';
    const list = readMembers(plain, bracket.index + 1);
    for (const slot of leavesOf(plain, list, callCoverOf(field))) {
      const { literal, name, outer } = slot;
      if (literal.kind !== 'word') yield* secretOf(plain, slot);
      else if (text[literal.start] === '$') {
        const variable = textOf(plain, literal).slice(1);
        uses.push({ variable, at: literal.start, ...coversOf(name, outer) });
      }
    }
    bracket = matchAt(ARGUMENTS, text, list.next);
  }
}

function byVariable(uses: Use[]): Map<string, Covers> {
  const covers = new Map<string, Covers>();
  for (const use of uses) {
    const known = covers.get(use.variable) ?? use;
    covers.set(use.variable, {
      ...(stronger(use.ofValue, known.ofValue) === known.ofValue ? known : use),
      ofGroup: stronger(use.ofGroup, known.ofGroup),
    });
  }
  return covers;
}

function secretsOfValue(plain: PlainText, value: Literal, covers?: Covers): Found[] {
  if (!covers) return [];
  const { ofValue, ofGroup } = covers;
  return secretsUnder(
    plain,
    value,
    value.kind === 'object' ? ofGroup : stronger(ofValue, ofGroup),
    covers,
  );
}

const secretsOfVariables = (
  plain: PlainText,
  variables: Literal,
  covers: Map<string, Covers>,
): Found[] =>
  (unwrapped(plain, variables).members ?? []).flatMap(([name, value]) =>
    secretsOfValue(plain, value, covers.get(name)),
  );

/** Gives each variable's default, and adds to `uses` what its name and its type say. */
function readDefinitions(plain: PlainText, uses: Use[]): [string, Literal][] {
  const defaults: [string, Literal][] = [];
  for (let found = matchAt(DEFINITION, plain.text, 0); found; ) {
    const [whole, variable = '', type = '', equals] = found;
    let next = found.index + whole.length;
    if (secrecyOf(type, true) === 'sure')
      uses.push({ variable, at: found.index, ...coversOf(type) });
    if (equals) {
      const value = readLiteral(plain, next);
      uses.push({ variable, at: found.index, ...coversOf(variable) });
      defaults.push([variable, value]);
      next = value.next;
    }
    found = matchAt(DEFINITION, plain.text, next);
  }
  return defaults;
}

/** Each request of a batch has its own document, and may use the same names for other things. */
function* secretsOfRequests(
  plain: PlainText,
  uses: Use[],
  anyUse: Map<string, Covers>,
): Generator<Found> {
  const all: [variables: Literal, query: Literal | undefined][] = [];
  for (const members of objectsWith(plain, REQUEST_MEMBER)) {
    const variables = members.get('variables');
    if (variables) all.push([variables, members.get('query')]);
  }
  const requests: [query: Literal, variables: Literal][] = [];
  for (const [variables, query] of outermost(all)) {
    if (query?.kind === 'string') requests.push([query, variables]);
    else yield* secretsOfVariables(plain, variables, anyUse);
  }
  uses.sort((a, b) => a.at - b.at);
  let last = 0;
  for (const [query, variables] of requests.sort(([a], [b]) => a.start - b.start)) {
    while ((uses[last]?.at ?? Infinity) < query.start) last++;
    const first = last;
    while ((uses[last]?.at ?? Infinity) < query.end) last++;
    yield* secretsOfVariables(plain, variables, byVariable(uses.slice(first, last)));
  }
}

export function* graphqlSecrets(plain: PlainText): Generator<Found> {
  const { text } = plain;
  if (!text.includes('{') || !text.includes('(')) return;
  const allUses: Use[] = [];
  yield* readArguments(plain, allUses);
  const defaults = readDefinitions(plain, allUses);
  const uses = allUses.filter(({ ofValue, ofGroup }) => ofValue ?? ofGroup);
  if (uses.length === 0) return;
  const anyUse = byVariable(uses);
  for (const [name, value] of defaults) yield* secretsOfValue(plain, value, anyUse.get(name));
  yield* secretsOfRequests(plain, uses, anyUse);
  for (let field = matchAt(VARIABLES_FIELD, text, 0); field; ) {
    const variables = readLiteral(plain, field.index + field[0].length);
    yield* secretsOfVariables(plain, variables, anyUse);
    field = matchAt(VARIABLES_FIELD, text, variables.next);
  }
}

/** Each alias that a document gives to a field with a secret's name, and that name. */
export function* secretAliases({ text }: PlainText): Generator<[alias: string, field: string]> {
  for (const [, alias = '', field = ''] of text.matchAll(ALIAS)) {
    if (coverOf(field, undefined, false) ?? coverOf(field, undefined, true)) yield [alias, field];
  }
}

const MEMBER = /"(\w{1,80})"\s{0,9}:\s{0,9}/g;

export function* aliasedSecrets(plain: PlainText, aliases: Map<string, string>): Generator<Found> {
  for (let member = matchAt(MEMBER, plain.text, 0); member; ) {
    let next = member.index + member[0].length;
    const field = aliases.get(member[1] ?? '');
    if (field) {
      const value = readLiteral(plain, next);
      yield* secretsOfValue(plain, value, coversOf(field));
      next = value.next;
    }
    member = matchAt(MEMBER, plain.text, next);
  }
}
