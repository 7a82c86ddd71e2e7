/**
 * The filter box's language. Terms are parted by spaces, and all must hold. A term is text,
 * "quoted text", a /regular expression/ or `word:value`, and a leading `-` negates it.
 */

import { safely } from '../../base/errors';
import { excerpt } from '../../base/excerpt';
import type { RequestRecord } from '../../protocol/records/request';
import { receivedCookies, sentCookies } from './cookies';
import {
  essenceOf,
  headerValue,
  requestHeadersOf,
  responseHeadersOf,
  responseMimeType,
} from './headers';
import { isFailure, isOpen, typeOf } from './kinds';
import { finderOf } from './search';
import { hostOf, sizeOf } from './summary';

export type RequestTest = (record: RequestRecord) => boolean;

const STATES = new Map<string, RequestTest>([
  ['running', isOpen],
  ['failed', isFailure],
  ['from-cache', ({ wire }) => wire?.fromCache === true],
  ['redirected', ({ wire, responseUrl }) => Boolean(responseUrl || wire?.redirects?.length)],
  ['ruled', ({ rule }) => rule !== undefined],
  ['held', ({ held }) => held !== undefined],
  ['resent', ({ resent }) => resent === true],
  ['imported', ({ imported }) => imported === true],
]);

function isState(value: string): RequestTest {
  const test = STATES.get(value);
  if (!test) throw new Error(`is: takes one of ${[...STATES.keys()].join(', ')}.`);
  return test;
}

function largerThan(value: string): RequestTest {
  const [, count, unit] = /^(\d+(?:\.\d+)?)([km]?)b?$/.exec(value) ?? [];
  if (!count) throw new Error('larger-than: takes a size, such as 500, 10k or 2M.');
  const bytes = Number(count) * (unit === 'm' ? 1e6 : unit === 'k' ? 1e3 : 1);
  return (record) => (sizeOf(record) ?? 0) > bytes;
}

/** The first digits are enough, so the list narrows as they are typed. */
function statusCode(value: string): RequestTest {
  const digits = /^(\d{1,3})x{0,2}$/.exec(value)?.[1];
  if (!digits) throw new Error('status-code: takes a status, such as 404 or 4xx.');
  return ({ status }) => String(status).startsWith(digits);
}

function domain(value: string): RequestTest {
  const pattern = value.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '.*');
  const whole = new RegExp(`^${pattern}(:\\d+)?$`);
  return ({ url }) => whole.test(hostOf(url));
}

const named = (cookies: { name: string }[], value: string): boolean =>
  cookies.some(({ name }) => name.toLowerCase() === value);

/** Each takes its value in lower case. */
const WORDS = new Map<string, (value: string) => RequestTest>([
  ['method', (value) => (record) => record.method.toLowerCase() === value],
  ['status-code', statusCode],
  ['domain', domain],
  ['larger-than', largerThan],
  ['is', isState],
  ['url', (value) => (record) => record.url.toLowerCase().includes(value)],
  ['scheme', (value) => (record) => record.url.toLowerCase().startsWith(`${value}:`)],
  ['resource-type', (value) => (record) => typeOf(record) === value],
  ['mime-type', (value) => (record) => essenceOf(responseMimeType(record)).includes(value)],
  [
    'has-request-header',
    (value) => (record) => headerValue(requestHeadersOf(record), value) !== undefined,
  ],
  [
    'has-response-header',
    (value) => (record) => headerValue(responseHeadersOf(record), value) !== undefined,
  ],
  ['cookie-name', (value) => (record) => named(sentCookies(requestHeadersOf(record)), value)],
  [
    'set-cookie-name',
    (value) => (record) => named(receivedCookies(responseHeadersOf(record)), value),
  ],
]);

export const FILTER_WORDS = [...WORDS.keys()];

const inText =
  (found: (text: string) => boolean): RequestTest =>
  ({ url, operationName }) =>
    found(url) || (operationName !== undefined && found(operationName));

function regularExpression(source: string): RequestTest {
  const pattern = safely(() => new RegExp(source, 'i'));
  if (!pattern) throw new Error(`/${excerpt(source)}/ is not a valid regular expression.`);
  return inText((text) => pattern.test(text));
}

/** Nothing for a term that is still being typed. */
function termTest(term: string): RequestTest | undefined {
  const source = /^\/(.+)\/i?$/.exec(term)?.[1];
  if (source) return regularExpression(source);
  const [, word = '', rest = ''] = /^([a-z-]+):(.*)$/.exec(term.toLowerCase()) ?? [];
  const withValue = WORDS.get(word);
  const value = (withValue ? rest : term.toLowerCase()).replace(/^"|"$/g, '');
  if (!value) return undefined;
  return withValue ? withValue(value) : inText((text) => text.toLowerCase().includes(value));
}

/** Throws an error that names the term at fault. */
export function parseFilter(filter: string): RequestTest {
  const tests = (filter.match(/(?:"[^"]*"?|[^\s"])+/g) ?? []).flatMap((term): RequestTest[] => {
    const negated = term.startsWith('-');
    const test = termTest(negated ? term.slice(1) : term);
    if (!test) return [];
    return [negated ? (record) => !test(record) : test];
  });
  return (record) => tests.every((test) => test(record));
}

/** Looks in the URL and in each header, of redirects too, ignoring case. */
export function headerSearch(text: string): RequestTest {
  const isIn = finderOf(text);
  return (record) =>
    isIn(record.url) ||
    [record, record.wire, ...(record.wire?.redirects ?? [])].some((holder) =>
      [holder?.requestHeaders, holder?.responseHeaders].some((headers) =>
        headers?.some(([name, value]) => isIn(`${name}: ${value}`)),
      ),
    );
}
