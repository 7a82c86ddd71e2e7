/** Whether a request is one that a rule describes. The page's world uses this file. */

import type { PublicMatch, Rule, RuleMatch } from '../../protocol/rule';
import { operationsIn } from '../requests/operations';

/**
 * What each `*` stands for, or nothing if the pattern does not match. It finds each literal piece
 * in turn, so no pattern can make it backtrack, and each `*` but the last takes as little as it can.
 */
export function starsIn(pattern: string, url: string): string[] | undefined {
  const [head = '', ...pieces] = pattern.split('*');
  const tail = pieces.pop();
  if (tail === undefined) return url === head ? [] : undefined;
  if (!url.startsWith(head)) return undefined;
  const stars: string[] = [];
  let at = head.length;
  for (const piece of pieces) {
    const found = url.indexOf(piece, at);
    if (found < 0) return undefined;
    stars.push(url.slice(at, found));
    at = found + piece.length;
  }
  const end = url.length - tail.length;
  return end >= at && url.endsWith(tail) ? [...stars, url.slice(at, end)] : undefined;
}

export const matchesPattern = (pattern: string, url: string): boolean =>
  starsIn(pattern, url) !== undefined;

/** By the method and the URL alone. */
export const matches = (match: RuleMatch, method: string, url: string): boolean =>
  (!match.method || match.method.toUpperCase() === method.toUpperCase()) &&
  matchesPattern(match.url, url);

const namesIn = (list: string): string[] => list.split(',').map((name) => name.trim());

/** `operations` is as `operationsIn` gives it. A batch matches if it has every name that is wanted. */
export const matchesOperation = ({ operation }: RuleMatch, operations = ''): boolean =>
  operation === undefined || namesIn(operation).every((name) => namesIn(operations).includes(name));

export const matchesBody = (match: RuleMatch, url: string, body: string): boolean =>
  body.includes(match.bodyIncludes ?? '') &&
  (match.operation === undefined || matchesOperation(match, operationsIn(url, body)));

export const readsBody = ({ operation, bodyIncludes }: RuleMatch): boolean =>
  (operation ?? bodyIncludes) !== undefined;

export const isEnabled = (rule: Rule): boolean => rule.enabled !== false;

export const patternsOf = (rules: Rule[]): PublicMatch[] =>
  rules
    .filter(isEnabled)
    .map(({ match: { bodyIncludes, ...rest } }) =>
      bodyIncludes === undefined ? rest : { ...rest, seeksText: true },
    );
