/** Which logged requests a rule would take, if they were made again. */
import type { RequestRecord } from '../../protocol/records/request';
import type { Rule, RuleMatch } from '../../protocol/rule';
import { connectionTypeOf } from '../requests/kinds';
import { isOwnRow } from '../wire/rows';
import { isEnabled, matches, matchesOperation } from './match';

/** Where rules run. The proxy has none of a page's limits. */
export type Interceptor = 'page' | 'proxy';

/** Whether a logged request's body has a text in it. Records hold no bodies. */
type HasText = (request: RequestRecord, text: string) => boolean;

export interface Reach {
  interceptor: Interceptor;
  hasText: HasText;
}

export function isReachable(request: RequestRecord, interceptor: Interceptor = 'page'): boolean {
  if (interceptor === 'proxy') return !connectionTypeOf(request);
  // A worker's fetch is logged as a fetch too, but from the wire alone.
  return (request.kind === 'fetch' || request.kind === 'xhr') && !isOwnRow(request);
}

/** What the page asked for, before any rule changed it. */
export const askedFor = ({
  method,
  url,
  rule,
}: RequestRecord): { method: string; url: string } => ({
  method: rule?.original?.method ?? method,
  url: rule?.original?.url ?? url,
});

/** By all but the text in its body. */
export function mayMatch(match: RuleMatch, request: RequestRecord): boolean {
  const { method, url } = askedFor(request);
  return matches(match, method, url) && matchesOperation(match, request.operationName);
}

export const wouldMatch = (match: RuleMatch, request: RequestRecord, reach: Reach): boolean =>
  isReachable(request, reach.interceptor) &&
  mayMatch(match, request) &&
  (match.bodyIncludes === undefined || reach.hasText(request, match.bodyIncludes));

/** The pattern matches a request of this tab, of a kind that no rule can touch. */
export const isOutOfReach = (
  match: RuleMatch,
  request: RequestRecord,
  interceptor?: Interceptor,
): boolean =>
  !isReachable(request, interceptor) &&
  !request.imported &&
  mayMatch(match, request) &&
  (match.bodyIncludes === undefined || !/^(GET|HEAD|CONNECT)$/.test(request.method));

/** The position, from 1, of the rule among `earlier` that takes the request first. 0 if none does. */
export const takenBy = (earlier: Rule[], request: RequestRecord, reach: Reach): number =>
  earlier.findIndex((rule) => isEnabled(rule) && wouldMatch(rule.match, request, reach)) + 1;
