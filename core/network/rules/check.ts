/** The one gate for rules, whether they come from the editor, a file, storage or a script. */
import * as v from 'valibot';
import { excerpt } from '../../base/excerpt';
import { MAX_URL_CHARS } from '../../base/limits';
import { MAX_HEADERS } from '../../protocol/records/request';
import type { Rule } from '../../protocol/rule';
import { isToken } from '../requests/headers';
import { isHttpUrl, isMapping, strayPlace } from './map-to';

export const MAX_RULES = 500;
/** All the rules of a tab as JSON, so that they fit in session storage and in one message. */
export const MAX_RULES_BYTES = 4 * 1024 * 1024;
export const MAX_PATTERN_CHARS = 2048;
/** All patterns together. Each document of the tab is told them before its first script runs. */
const MAX_ALL_PATTERN_CHARS = 32_768;
const MAX_DELAY_MS = 86_400_000;
const MAX_NAME_CHARS = 256;
const MAX_PATCH_DEPTH = 32;

export class RuleError extends TypeError {
  /** Such as `action.status`. Empty when the whole rule is at fault. */
  readonly field: string;
  readonly reason: string;

  constructor(position: number, field: string, reason: string) {
    super(`Rule ${position}${field && `, ${excerpt(field)}`}: ${reason}.`);
    this.field = field;
    this.reason = reason;
  }
}

function shown(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'object' && value !== null) return 'an object';
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'string') return excerpt(String(value));
  return JSON.stringify(excerpt(value));
}

const mustBe =
  (wanted: string) =>
  ({ input }: { input: unknown }): string =>
    input === undefined ? `is missing; give ${wanted}` : `must be ${wanted}, not ${shown(input)}`;

/** A `Headers` or a `Map` would cross to the extension as `{}`, so it is not taken for an object. */
const isPlain = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]';

const textThat = (passes: (text: string) => boolean, wanted: string): v.GenericSchema<string> =>
  v.custom<string>((value) => typeof value === 'string' && passes(value), mustBe(wanted));

const isName = (text: string): boolean => text.length <= MAX_NAME_CHARS && isToken(text);

/** What `new Headers()` would throw on, in the page. */
export function headerFault(name: string, value: unknown): string | undefined {
  if (!isName(name)) return `${shown(name)} is not a header name`;
  const subject = `the value of ${name}`;
  if (typeof value !== 'string') return `${subject} must be text, not ${shown(value)}`;
  if (value.length > MAX_URL_CHARS) return `${subject} is over ${MAX_URL_CHARS} characters`;
  if (/[\0\r\n]/.test(value)) return `${subject} has a line break or a null character`;
  const wide = /[^\0-\xff]/u.exec(value)?.[0];
  return wide && `${subject} has ${shown(wide)}, and a header holds only Latin-1 characters`;
}

function headersFault(headers: unknown): string | undefined {
  if (!isPlain(headers)) return `must be a plain object of names and values, not ${shown(headers)}`;
  const entries = Object.entries(headers);
  if (entries.length > MAX_HEADERS) return `has more than ${MAX_HEADERS} headers`;
  return entries.map(([name, value]) => headerFault(name, value)).find(Boolean);
}

/** Only what JSON can hold crosses to the extension, and into a file, as it is. */
function jsonFault(value: unknown, depth: number): string | undefined {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return undefined;
  if (Number.isFinite(value)) return undefined;
  if (!Array.isArray(value) && !isPlain(value)) {
    return `holds ${typeof value === 'object' ? 'an object of a class' : shown(value)}, which is not JSON`;
  }
  if (depth === MAX_PATCH_DEPTH) return `is nested more than ${MAX_PATCH_DEPTH} deep`;
  for (const inner of Array.isArray(value) ? value : Object.values(value)) {
    const fault = jsonFault(inner, depth + 1);
    if (fault) return fault;
  }
  return undefined;
}

const patchFault = (input: unknown): string | undefined =>
  isPlain(input) ? jsonFault(input, 0) : mustBe('a JSON object')({ input });

/** No `Response` can have another status. */
export const isStatus = (value: unknown): boolean =>
  Number.isInteger(value) && Number(value) >= 200 && Number(value) <= 599;

function fields<const Entries extends v.ObjectEntries>(
  entries: Entries,
): v.StrictObjectSchema<Entries, v.ErrorMessage<v.StrictObjectIssue>> {
  return v.strictObject(entries, (issue) => {
    if (issue.expected === 'never') {
      return `is not a known field; the fields here are ${Object.keys(entries).join(', ')}`;
    }
    return issue.expected === 'Object' ? mustBe('an object')(issue) : 'is missing';
  });
}

const headers = v.optional(
  v.custom<Record<string, string>>(
    (value) => !headersFault(value),
    ({ input }) => headersFault(input) ?? '',
  ),
);
const body = v.optional(v.string(mustBe('text')));
const url = v.optional(textThat(isHttpUrl, 'an http or https URL with no user name, or a path'));
const method = v.optional(textThat((name) => name === '' || isName(name), 'a method such as GET'));
const status = v.custom<number>(isStatus, mustBe('a whole number from 200 to 599'));
const delayMs = v.custom<number>(
  (value) => typeof value === 'number' && value >= 0 && value <= MAX_DELAY_MS,
  mustBe(`a number of milliseconds from 0 to ${MAX_DELAY_MS}`),
);
const pattern = textThat(
  (text) => text !== '' && text.length <= MAX_PATTERN_CHARS,
  `a URL pattern of 1 to ${MAX_PATTERN_CHARS} characters`,
);
const operation = textThat(
  (text) => text.length <= MAX_PATTERN_CHARS && text.split(',').every((name) => name.trim()),
  'the name of a GraphQL operation',
);
const bodyIncludes = textThat(
  (text) => text !== '' && text.length <= MAX_URL_CHARS,
  `text of 1 to ${MAX_URL_CHARS} characters`,
);
const mapTo = textThat(isMapping, 'an http or https URL with no user name, or a path');
const responsePatch = v.custom<object>(
  (value) => !patchFault(value),
  ({ input }) => patchFault(input) ?? '',
);
const id = textThat(
  (text) => text !== '' && text.length <= MAX_NAME_CHARS,
  `text of 1 to ${MAX_NAME_CHARS} characters`,
);

const ruleSchema: v.GenericSchema<unknown, Rule> = fields({
  id: v.optional(id),
  enabled: v.optional(v.boolean(mustBe('true or false'))),
  match: fields({
    url: pattern,
    method,
    operation: v.optional(operation),
    bodyIncludes: v.optional(bodyIncludes),
  }),
  action: v.variant(
    'type',
    [
      fields({ type: v.literal('block') }),
      fields({ type: v.literal('delay'), ms: delayMs }),
      fields({ type: v.literal('mock'), status, headers, body, delayMs: v.optional(delayMs) }),
      fields({
        type: v.literal('rewrite'),
        url,
        requestHeaders: headers,
        requestBody: body,
        status: v.optional(status),
        responseHeaders: headers,
        responseBody: body,
        delayMs: v.optional(delayMs),
        mapTo: v.optional(mapTo),
        responsePatch: v.optional(responsePatch),
      }),
      fields({
        type: v.literal('break'),
        at: v.picklist(['request', 'response'], mustBe('"request" or "response"')),
      }),
    ],
    (issue) => mustBe(issue.path ? 'block, delay, mock, rewrite or break' : 'an object')(issue),
  ),
});

/** Faults that lie between two fields. */
function checkTogether(rule: Rule, position: number): Rule {
  const { match, action } = rule;
  if (action.type !== 'rewrite') return rule;
  if (action.mapTo !== undefined && action.url !== undefined) {
    throw new RuleError(position, 'action.mapTo', 'cannot go with url; give one of them');
  }
  if (action.responsePatch && action.responseBody !== undefined) {
    const reason = 'cannot go with responseBody; give one of them';
    throw new RuleError(position, 'action.responsePatch', reason);
  }
  const stray = strayPlace(match.url, action.mapTo ?? '');
  if (stray) {
    const reason = `has ${excerpt(stray)}, and the pattern has too few * for that; they count from {1}`;
    throw new RuleError(position, 'action.mapTo', reason);
  }
  return rule;
}

export function checkRule(input: unknown, position: number): Rule {
  if (!isPlain(input)) throw new RuleError(position, '', mustBe('an object')({ input }));
  const { success, output, issues } = v.safeParse(ruleSchema, input, { abortEarly: true });
  if (success) return checkTogether(output, position);
  throw new RuleError(position, v.getDotPath(issues[0]) ?? '', issues[0].message);
}

function checkTotals(rules: Rule[]): void {
  const positions = new Map<string, number>();
  let bytes = 0;
  let patternChars = 0;
  for (const [index, rule] of rules.entries()) {
    const position = index + 1;
    const name = rule.id ?? String(index);
    const twin = positions.get(name);
    if (twin) throw new RuleError(position, 'id', `${shown(name)} already names rule ${twin}`);
    positions.set(name, position);
    patternChars += rule.match.url.length + (rule.match.operation?.length ?? 0);
    if (patternChars > MAX_ALL_PATTERN_CHARS) {
      const reason = `takes all patterns together past ${MAX_ALL_PATTERN_CHARS} characters`;
      throw new RuleError(position, 'match.url', reason);
    }
    bytes += new TextEncoder().encode(JSON.stringify(rule)).length;
    if (bytes > MAX_RULES_BYTES) {
      const reason = `takes all rules together past ${MAX_RULES_BYTES / 1024 / 1024} MB`;
      throw new RuleError(position, 'action', reason);
    }
  }
}

/** Throws at the first fault, with the rule's position and field. */
export function checkRules(input: unknown): Rule[] {
  if (!Array.isArray(input)) throw new TypeError(`The rules must be a list, not ${shown(input)}.`);
  if (input.length > MAX_RULES) {
    throw new RangeError(`There are ${input.length} rules, and the limit is ${MAX_RULES}.`);
  }
  const rules = Array.from(input, (rule, index) => checkRule(rule, index + 1));
  checkTotals(rules);
  return rules;
}
