import { describe, expect, it } from 'vitest';
import { cautionsOf } from '../../../core/network/rules/cautions';
import { checkRules } from '../../../core/network/rules/check';
import type { Draft } from '../../../core/network/rules/draft';
import { mockOf } from '../../../core/network/rules/from-request';
import { takenBy, wouldMatch } from '../../../core/network/rules/reach';
import { heldDraftOf, verdictOf } from '../../../core/network/rules/verdict';
import { rowIdOf } from '../../../core/network/wire/rows';
import type { Bodies } from '../../../core/protocol/records/body';
import type { RequestRecord } from '../../../core/protocol/records/request';
import type { Rule } from '../../../core/protocol/rule';

const URL = 'https://a.test/items?page=1';
const exchange = (fields: Partial<RequestRecord> = {}, bodies: Bodies = {}) => ({
  bodies,
  request: {
    id: '1',
    kind: 'fetch',
    method: 'POST',
    url: URL,
    status: 201,
    state: 'done',
    startMs: 0,
    startEpochMs: 0,
    requestHeaders: [['accept', '*/*']],
    responseHeaders: [],
    ...fields,
  } as RequestRecord,
});

const reach = { interceptor: 'page', hasText: (_request, text) => text === 'there' } as const;

describe('a mock of a logged request', () => {
  it('answers with the same text, and none of the transfer’s headers', () => {
    const mimeType = 'text/plain; charset=ISO-8859-1';
    const logged = exchange(
      {
        responseBody: { size: 4, mimeType },
        responseHeaders: [
          [':status', '201'],
          ['Content-Type', mimeType],
          ['Content-Length', '4'],
          ['content-encoding', 'gzip'],
          ['Set-Cookie', 'session=1'],
          ['Vary', 'a'],
          ['vary', 'b'],
        ],
      },
      { response: { base64: Buffer.from('café', 'latin1').toString('base64') } },
    );
    const headers = { 'Content-Type': 'text/plain; charset=utf-8', Vary: 'a, b' };
    expect(mockOf(logged).rule).toEqual({
      enabled: true,
      match: { url: URL, method: 'POST' },
      action: { type: 'mock', status: 201, headers, body: 'café' },
    });
  });

  it.each<[Partial<RequestRecord>, Bodies, string]>([
    [{ status: 0, state: 'failed' }, {}, 'no response'],
    [{ state: 'streaming' }, {}, 'not arrived in full'],
    [{ kind: 'other' }, {}, 'only the page’s own fetch'],
    [{ id: rowIdOf('7') }, {}, 'only the page’s own fetch'],
    [{ responseBody: { size: 9e6, cut: true } }, { response: { text: 'a' } }, 'too large'],
    [{ responseBody: { size: 9 }, bodiesDropped: true }, {}, 'not in the log'],
    [{}, { response: { base64: 'iVBORw0KGgoA' } }, 'not text'],
  ])('is off, with the reason, for %j', (fields, bodies, reason) => {
    const { rule, shortfall } = mockOf(exchange(fields, bodies));
    expect(checkRules([rule])).toMatchObject([{ enabled: false }]);
    expect(shortfall).toContain(reason);
  });

  it('matches a GraphQL request’s operation, and no other', () => {
    const { match } = mockOf(exchange({ operationName: 'Cart' })).rule;
    expect(match).toEqual({ url: URL, method: 'POST', operation: 'Cart' });
    const takes = (operationName, bodyIncludes?) =>
      wouldMatch({ ...match, bodyIncludes }, exchange({ operationName }).request, reach);
    expect([takes('Cart'), takes('Me'), takes(undefined)]).toEqual([true, false, false]);
    expect([takes('Cart', 'there'), takes('Cart', 'absent')]).toEqual([true, false]);
  });

  it('has none of a page’s limits in the proxy', () => {
    const logged = exchange({ kind: 'other', responseHeaders: [['Set-Cookie', 'a=1']] });
    const { rule } = mockOf(logged, 'proxy');
    expect(rule).toMatchObject({ enabled: true, action: { headers: { 'Set-Cookie': 'a=1' } } });
    expect([cautionsOf(rule, 'proxy').length, cautionsOf(rule, 'page').length]).toEqual([0, 1]);
    const socket = { ...rule, match: { url: 'wss://a.test/*' }, action: { type: 'block' } } as Rule;
    expect([cautionsOf(socket, 'proxy').length, cautionsOf(socket, 'page').length]).toEqual([0, 1]);
  });

  it('matches what the page asked for, however long, and not where a rule sent it', () => {
    const url = URL + 'x'.repeat(5000);
    const logged = exchange({
      url: 'https://b.test/',
      rule: { id: '0', type: 'rewrite', pattern: '*', original: { url } },
    });
    const [rule] = checkRules([mockOf(logged).rule]);
    expect(wouldMatch(rule.match, exchange({ url }).request, reach)).toBe(true);
    expect(wouldMatch({ url: 'https://b.test/' }, logged.request, reach)).toBe(false);
  });
});

it('a request is taken by the first earlier rule that is on and matches', () => {
  const block = (match: Rule['match'], enabled = true): Rule => ({
    enabled,
    match,
    action: { type: 'block' },
  });
  const earlier = [
    block({ url: '*' }, false),
    block({ url: '*', method: 'GET' }),
    block({ url: '*/items*' }),
  ];
  expect(takenBy(earlier, exchange().request, reach)).toBe(3);
  expect(takenBy(earlier, exchange({ kind: 'websocket' }).request, reach)).toBe(0);
});

describe('a verdict', () => {
  const after = (held: 'request' | 'response', edits: Partial<Draft>, status = 201) => {
    const bodies = { request: { text: 'a\r\nb' }, response: { base64: 'AAAA' } };
    const draft = heldDraftOf(exchange({ held, status }, bodies));
    return verdictOf({ ...draft, edited: { ...draft.edited, ...edits } });
  };

  it('carries only what was edited', () => {
    expect(after('request', {}, 0)).toStrictEqual({ type: 'forward' });
    expect(after('response', {}, 0)).toStrictEqual({ type: 'forward' });
    expect(after('response', { status: '500' })).toStrictEqual({ type: 'forward', status: 500 });
    expect(after('request', { method: 'PUT', requestHeaders: '', requestBody: '' })).toStrictEqual({
      type: 'forward',
      method: 'PUT',
      requestHeaders: {},
      requestBody: '',
    });
  });

  it('is refused with its field', () => {
    expect(after('response', { status: '99' })).toMatchObject({ field: 'action.status' });
    expect(after('request', { url: 'http://' })).toMatchObject({ field: 'action.url' });
  });
});
