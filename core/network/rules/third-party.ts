/**
 * What a frame of another origin than the tab's may learn of a rule. Rules hold tokens and copied
 * responses, and a frame can ask about any URL without sending a request. So whatever it is told
 * counts as read by it.
 */

import type { MatchedRule, Rule, RuleAction } from '../../protocol/rule';
import { isForbiddenInResponse } from '../requests/forbidden-headers';
import { headerValue } from '../requests/headers';
import { firstMatch } from './choose';
import type { HeaderRecord } from './headers';
import { hostFit } from './pattern-host';

const SAFELISTED_HEADER =
  /^(cache-control|content-(language|length|type)|expires|last-modified|pragma)$/i;

const NOT_READABLE =
  'A frame of another origin asked. The rule’s response is not for that origin’s own URL, and has no Access-Control-Allow-Origin that allows it.';
const NOT_NAMED =
  'A frame of another origin asked, and could read what the rule puts in a request. The pattern must name that frame’s own host.';

const NOT_SEARCHED =
  'A frame of another origin asked, and could find out by trying what text the rule looks for. The pattern must name that frame’s own host. The rule was passed over.';

const isFilled = (headers: HeaderRecord = {}): boolean => Object.keys(headers).length > 0;

/** The headers of a response that the frame may read, or nothing if it may not read the response. */
function readableHeaders(
  headers: HeaderRecord = {},
  origin: string,
  isOwn: boolean,
): HeaderRecord | undefined {
  const all = Object.entries(headers).filter(([name]) => !isForbiddenInResponse(name));
  if (isOwn) return Object.fromEntries(all);
  const allowed = headerValue(all, 'access-control-allow-origin')?.trim();
  if (allowed !== '*' && allowed !== origin) return undefined;
  const exposed = (headerValue(all, 'access-control-expose-headers') ?? '')
    .split(',')
    .map((name) => name.trim().toLowerCase());
  const isExposed = (name: string): boolean =>
    SAFELISTED_HEADER.test(name) || exposed.includes('*') || exposed.includes(name.toLowerCase());
  return Object.fromEntries(all.filter(([name]) => isExposed(name)));
}

const namesBoth = (pattern: string, origin: string, url: string): boolean =>
  [url, origin].every((each) => URL.canParse(each) && hostFit(pattern, new URL(each)) === 'named');

export function forThirdParty(rule: MatchedRule, origin: string, askedUrl: string): MatchedRule {
  const { action, pattern } = rule;
  const url = URL.parse(askedUrl);
  const frame = URL.parse(origin);
  const isOwn = !!frame && url?.origin === origin && hostFit(pattern, url) !== 'other';
  const withhold = (standIn: RuleAction, withheld: string): MatchedRule => ({
    ...rule,
    action: standIn,
    withheld,
  });

  if (action.type === 'mock') {
    const headers = readableHeaders(action.headers, origin, isOwn);
    if (headers) return { ...rule, action: { ...action, headers } };
    // A mock promises that nothing is sent, so a mocked DELETE must not reach the real server.
    return withhold({ type: 'block' }, `${NOT_READABLE} It failed as CORS would have it fail.`);
  }
  if (action.type !== 'rewrite') return rule;

  const untouched = (reason: string): MatchedRule =>
    withhold({ type: 'rewrite' }, `${reason} It was sent unchanged.`);
  const isNamed = namesBoth(pattern, origin, askedUrl);
  const editsRequest =
    (action.url ?? action.requestBody) !== undefined || isFilled(action.requestHeaders);
  if (editsRequest && !isNamed) return untouched(NOT_NAMED);
  const editsBody = (action.responseBody ?? action.responsePatch) !== undefined;
  if (!editsBody && !isFilled(action.responseHeaders)) return rule;
  const responseHeaders = readableHeaders(action.responseHeaders, origin, isOwn || isNamed);
  return responseHeaders
    ? { ...rule, action: { ...action, responseHeaders } }
    : untouched(NOT_READABLE);
}

/** Nothing in the answer depends on a text that the frame may not learn, so it cannot test a guess. */
export function firstMatchForThirdParty(
  rules: Rule[],
  origin: string,
  { method, url, body }: { method: string; url: string; body: string },
): MatchedRule | undefined {
  const isSecret = ({ match }: Rule): boolean =>
    match.bodyIncludes !== undefined && !namesBoth(match.url, origin, url);
  const open = rules.map((rule) => (isSecret(rule) ? { ...rule, enabled: false } : rule));
  const taker = firstMatch(open, method, url, body);
  if (taker) return forThirdParty(taker, origin, url);
  const standIns = rules.map(
    (rule): Rule => ({
      ...rule,
      enabled: isSecret(rule) && rule.enabled,
      match: { ...rule.match, bodyIncludes: undefined },
      action: { type: 'rewrite' },
    }),
  );
  const passedOver = firstMatch(standIns, method, url, body);
  return passedOver && { ...passedOver, withheld: NOT_SEARCHED };
}
