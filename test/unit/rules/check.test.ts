import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  checkRules,
  MAX_RULES,
  MAX_RULES_BYTES,
  RuleError,
} from '../../../core/network/rules/check';

const match = { url: '*/api/*' };
const block = { match, action: { type: 'block' } };
const withAction = (action: unknown) => ({ match, action });
const mock = (more: object) => withAction({ type: 'mock', status: 200, ...more });

describe('checkRules', () => {
  it('gives back every kind of good rule unchanged', () => {
    const rules = [
      { id: 'a', enabled: false, match: { url: '*', method: 'patch' }, action: { type: 'block' } },
      withAction({ type: 'delay', ms: 0.5 }),
      mock({ headers: { constructor: 'café', 'X-Empty': '' }, body: '日本語' }),
      mock({ status: 204 }),
      withAction({ type: 'rewrite', url: '/v2?x', requestHeaders: { a: 'b' }, status: 599 }),
      withAction({ type: 'break', at: 'response' }),
    ];
    expect(checkRules(rules)).toEqual(rules);
  });

  it.each([
    [null, 'Rule 2: must be an object, not null.'],
    [{ action: block.action }, 'Rule 2, match: is missing.'],
    [{ ...block, match: '*' }, 'match: must be an object, not "*"'],
    [{ ...block, match: { url: /api/ } }, 'match.url: must be a URL pattern'],
    [{ ...block, match: { url: '' } }, 'match.url: must be a URL pattern'],
    [{ ...block, match: { url: '*', method: 'GET POST' } }, 'match.method: must be a method'],
    [{ ...block, enabled: 'no' }, 'enabled: must be true or false, not "no"'],
    [{ ...block, id: '0' }, 'id: "0" already names rule 1'],
    [withAction('block'), 'action: must be an object, not "block"'],
    [withAction({ type: 'drop' }), 'action.type: must be block, delay, mock, rewrite or break'],
    [withAction({}), 'action.type: is missing'],
    [withAction({ type: 'delay', ms: -1 }), 'action.ms: must be a number of milliseconds'],
    [withAction({ type: 'delay', ms: Number.NaN }), 'action.ms'],
    [withAction({ type: 'delay', ms: 2 ** 31 }), 'action.ms'],
    [withAction({ type: 'mock' }), 'action.status: is missing'],
    [mock({ status: 101 }), 'action.status: must be a whole number from 200 to 599, not 101'],
    [mock({ status: 600 }), 'action.status'],
    [mock({ status: '200' }), 'action.status: must be a whole number from 200 to 599, not "200"'],
    [mock({ body: { a: 1 } }), 'action.body: must be text, not an object'],
    [mock({ responseBody: '' }), 'action.responseBody: is not a known field; the fields here are'],
    [mock({ headers: { 'a b': 'c' } }), 'action.headers: "a b" is not a header name'],
    [mock({ headers: { a: 'b\r\nc: d' } }), 'the value of a has a line break'],
    [mock({ headers: { a: '😀' } }), 'the value of a has "😀"'],
    [mock({ headers: { a: 1 } }), 'the value of a must be text, not 1'],
    [mock({ headers: new Headers({ a: 'b' }) }), 'action.headers: must be a plain object'],
    [withAction({ type: 'rewrite', url: 'http://' }), 'action.url: must be an http or https URL'],
    [withAction({ type: 'rewrite', url: 'javascript:1' }), 'action.url'],
    [withAction({ type: 'break', at: 'both' }), 'action.at: must be "request" or "response"'],
  ])('refuses %j', (rule, message) => {
    expect(() => checkRules([block, rule])).toThrow(message);
  });

  it('refuses what is past its limits', () => {
    const half = mock({ body: 'é'.repeat(MAX_RULES_BYTES / 4) });
    const long = { ...block, match: { url: '*'.repeat(2048) } };
    expect(checkRules([half])).toHaveLength(1);
    expect(() => checkRules([half, half])).toThrow('Rule 2, action: takes all rules together past');
    expect(() => checkRules(Array(17).fill(long))).toThrow('Rule 17, match.url');
    expect(() => checkRules(Array(MAX_RULES + 1).fill(block))).toThrow('the limit is 500');
    expect(() => checkRules(block)).toThrow('The rules must be a list, not an object.');
  });

  it('lets through only mocks that a Response can be made of', () => {
    const text = fc.oneof(fc.constant('ok'), fc.string({ unit: 'binary', maxLength: 3 }));
    const property = fc.property(fc.integer({ min: 0, max: 700 }), text, text, (status, a, b) => {
      const headers = { [a]: b };
      try {
        checkRules([mock({ status, headers })]);
      } catch (error) {
        return error instanceof RuleError;
      }
      return new Response(null, { status, headers }).status === status;
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
