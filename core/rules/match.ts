import type { MatchedRule, Rule, RuleMatch } from './rule';

/** Finds each literal piece in turn, so no pattern can make it backtrack. */
export function matchesPattern(pattern: string, url: string): boolean {
  const [head = '', ...pieces] = pattern.split('*');
  const tail = pieces.pop();
  if (tail === undefined) return url === head;
  if (!url.startsWith(head)) return false;
  let at = head.length;
  for (const piece of pieces) {
    const found = url.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return url.length - tail.length >= at && url.endsWith(tail);
}

export const matches = (match: RuleMatch, method: string, url: string): boolean =>
  (!match.method || match.method.toUpperCase() === method.toUpperCase()) &&
  matchesPattern(match.url, url);

export const isEnabled = (rule: Rule): boolean => rule.enabled !== false;

export const patternsOf = (rules: Rule[]): RuleMatch[] =>
  rules.filter(isEnabled).map(({ match }) => match);

export function firstMatch(rules: Rule[], method: string, url: string): MatchedRule | undefined {
  const index = rules.findIndex((rule) => isEnabled(rule) && matches(rule.match, method, url));
  const rule = rules[index];
  return rule && { id: rule.id ?? String(index), pattern: rule.match.url, action: rule.action };
}
