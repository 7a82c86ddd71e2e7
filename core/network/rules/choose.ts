/** Which of a list's rules takes a request. */

import type { MatchedRule, Rule } from '../../protocol/rule';
import { mappedUrl } from './map-to';
import { isEnabled, matches, matchesBody, readsBody } from './match';

/** Whether the choice depends on the request's body. If not, nothing need wait for the body. */
export function needsBody(rules: Rule[], method: string, url: string): boolean {
  const first = rules.find((rule) => isEnabled(rule) && matches(rule.match, method, url));
  return !!first && readsBody(first.match);
}

function appliedTo({ id, match, action }: Rule, index: number, askedUrl: string): MatchedRule {
  const rule = { id: id ?? String(index), pattern: match.url, action };
  if (action.type !== 'rewrite' || action.mapTo === undefined) return rule;
  const { mapTo, ...rest } = action;
  const url = mappedUrl(match.url, mapTo, askedUrl);
  if (url) return { ...rule, action: { ...rest, url } };
  const withheld = 'The rule maps this request to no valid http or https URL, so it was not sent.';
  return { ...rule, action: { type: 'block' }, withheld };
}

/**
 * `body` is the first `MAX_MATCHED_BODY_BYTES` of the request's body, as text. A rewrite comes back
 * with its `mapTo` worked out, as its `url`.
 */
export function firstMatch(
  rules: Rule[],
  method: string,
  url: string,
  body = '',
): MatchedRule | undefined {
  const index = rules.findIndex(
    (rule) =>
      isEnabled(rule) && matches(rule.match, method, url) && matchesBody(rule.match, url, body),
  );
  const rule = rules[index];
  return rule && appliedTo(rule, index, url);
}
