import { describe, expect, it } from 'vitest';
import { cautionsOf } from '../../../core/network/rules/cautions';
import { BLANK_DRAFT, type Draft, draftOf, ruleOf } from '../../../core/network/rules/draft';
import type { Rule } from '../../../core/protocol/rule';
import file from './fixtures/file-v1.json';
import fileV2 from './fixtures/file-v2.json';

const typed = (fields: Partial<Draft>) => ruleOf({ ...BLANK_DRAFT, pattern: '*', ...fields });

describe('a draft', () => {
  it.each([...file.rules, ...fileV2.rules] as Rule[])(
    'gives back the $action.type it came from',
    ({ match, action }) => {
      expect(ruleOf(draftOf({ match, action }))).toStrictEqual({ match, action });
    },
  );

  it('reads headers as people type them', () => {
    expect(typed({ responseHeaders: ' A : 1 \r\n\nLink: <http://b>\na:2' })).toMatchObject({
      action: { status: 200, headers: { A: '1, 2', Link: '<http://b>' } },
    });
  });

  it.each<[Partial<Draft>, string, string]>([
    [{ pattern: ' ' }, 'match.url', 'must be a URL pattern'],
    [{ waitMs: 'soon' }, 'action.delayMs', 'not "soon"'],
    [{ type: 'rewrite', responsePatch: '{a:1}' }, 'action.responsePatch', 'line 1, column 2'],
    [
      { type: 'rewrite', responsePatch: '{"a":9007199254740993}' },
      'action.responsePatch',
      'could only keep',
    ],
    [{ status: '2oo' }, 'action.status', 'not "2oo"'],
    [{ type: 'delay', delayMs: '' }, 'action.ms', 'is missing'],
    [{ type: 'delay', delayMs: '1,500' }, 'action.ms', 'not "1,500"'],
    [{ responseHeaders: 'a: 1\nb' }, 'action.headers', 'line 2 must look like'],
    [{ type: 'rewrite', requestHeaders: 'a b: 1' }, 'action.requestHeaders', 'not a header name'],
  ])('names the field at fault in %j', (fields, field, reason) => {
    expect(typed(fields)).toMatchObject({ field, reason: expect.stringContaining(reason) });
  });
});

describe('cautions', () => {
  const cautioned = (fields: Partial<Draft>) =>
    cautionsOf(typed(fields) as Rule).map(({ field }) => field);

  it.each<[Partial<Draft>, Partial<Draft>, string]>([
    [{ pattern: '/api/*' }, { pattern: 'http*/api/*' }, 'match.url'],
    [{ pattern: 'https://a.test' }, { pattern: 'https://a.test*' }, 'match.url'],
    [{ pattern: '*/café' }, { pattern: '*/caf%C3%A9' }, 'match.url'],
    [{ requestHeaders: 'COOKIE: a' }, { requestHeaders: 'X-Cookie: a' }, 'action.requestHeaders'],
    [{ requestHeaders: 'Sec-A: a' }, { requestHeaders: 'Secret: a' }, 'action.requestHeaders'],
    [
      { responseHeaders: 'Set-Cookie: a' },
      { responseHeaders: 'Date: a' },
      'action.responseHeaders',
    ],
    [
      { method: 'get', requestBody: 'a' },
      { method: 'PUT', requestBody: 'a' },
      'action.requestBody',
    ],
    [
      { type: 'mock', status: '204', responseBody: 'a' },
      { type: 'mock', status: '204' },
      'action.body',
    ],
  ])('%j gets one, and %j does not', (tripping, nearMiss, field) => {
    expect(cautioned({ type: 'rewrite', ...tripping })).toEqual([field]);
    expect(cautioned({ type: 'rewrite', ...nearMiss })).toEqual([]);
  });
});
