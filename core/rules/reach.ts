/** Which logged requests a rule would take, if the page made them again. */
import type { RequestRecord } from '../records/request';
import { isOwnRow } from '../wire/rows';
import { isEnabled, matches } from './match';
import type { Rule, RuleMatch } from './rule';

/** A worker's fetch is logged as a fetch too, but from the wire alone. */
export const isReachable = (request: RequestRecord): boolean =>
  (request.kind === 'fetch' || request.kind === 'xhr') && !isOwnRow(request);

/** What the page asked for, before any rule changed it. */
export const askedFor = ({
  method,
  url,
  rule,
}: RequestRecord): { method: string; url: string } => ({
  method: rule?.original?.method ?? method,
  url: rule?.original?.url ?? url,
});

export function wouldMatch(match: RuleMatch, request: RequestRecord): boolean {
  const { method, url } = askedFor(request);
  return isReachable(request) && matches(match, method, url);
}

/** The pattern matches a request of this tab, of a kind that no rule can touch. */
export const isOutOfReach = (match: RuleMatch, request: RequestRecord): boolean =>
  !isReachable(request) && !request.imported && matches(match, request.method, request.url);

/** The position, from 1, of the rule among `earlier` that takes the request first. 0 if none does. */
export const takenBy = (earlier: Rule[], request: RequestRecord): number =>
  earlier.findIndex((rule) => isEnabled(rule) && wouldMatch(rule.match, request)) + 1;
