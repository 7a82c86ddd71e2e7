/** What a rule asks for that is allowed, but that will not be done. */
import { excerpt } from '../../base/excerpt';
import type { RequestEdits, ResponseEdits, Rule } from '../../protocol/rule';
import { isBodilessMethod, isBodilessStatus } from '../requests/bodiless';
import { isForbiddenInRequest, isForbiddenInResponse } from '../requests/forbidden-headers';
import { deadPattern } from './dead-pattern';
import type { HeaderRecord } from './headers';
import type { Interceptor } from './reach';

export interface Caution {
  /** As a `RuleError` names it. */
  field: string;
  text: string;
}

/** The fields that only a browser restricts. */
const OF_A_PAGE_ONLY = /(headers|requestBody|bodyIncludes)$/i;

function patternCaution(pattern: string, interceptor: Interceptor): string | undefined {
  const dead = deadPattern(pattern, interceptor);
  return dead && `This can never match: ${dead.reason}.`;
}

function requestHeadersCaution(headers: HeaderRecord = {}): string | undefined {
  const names = Object.keys(headers);
  const forbidden = names.filter(isForbiddenInRequest);
  const sentences = [
    forbidden.length > 0 &&
      `The browser does not let a page set ${excerpt(forbidden.join(', '), 200)}, and sends its own value.`,
    names.some((name) => /^user-agent$/i.test(name)) && 'Chrome ignores a page’s User-Agent.',
  ];
  return sentences.filter(Boolean).join(' ') || undefined;
}

const responseHeadersCaution = (headers: HeaderRecord = {}): string | undefined =>
  Object.keys(headers).some(isForbiddenInResponse)
    ? 'The browser hides Set-Cookie from a page, so this header sets no cookie.'
    : undefined;

const responseBodyCaution = (status?: number, body?: string): string | undefined =>
  body && isBodilessStatus(status)
    ? `A ${status} response has no body, so this one is not sent.`
    : undefined;

function editCautions(
  edits: RequestEdits & ResponseEdits,
  method = '',
): Record<string, string | undefined> {
  return {
    'action.requestHeaders': requestHeadersCaution(edits.requestHeaders),
    'action.requestBody':
      edits.requestBody && isBodilessMethod(method)
        ? `A ${method.toUpperCase()} request cannot have a body, so this one is not sent.`
        : undefined,
    'action.responseHeaders': responseHeadersCaution(edits.responseHeaders),
    'action.responseBody': responseBodyCaution(edits.status, edits.responseBody),
  };
}

export function cautionsOf({ match, action }: Rule, interceptor: Interceptor = 'page'): Caution[] {
  const texts: Record<string, string | undefined> = {
    'match.url': patternCaution(match.url, interceptor),
    'match.bodyIncludes':
      match.bodyIncludes && isBodilessMethod(match.method ?? '')
        ? 'This can never match: a request of that method has no body.'
        : undefined,
    ...(action.type === 'rewrite' && editCautions(action, match.method)),
    ...(action.type === 'mock' && {
      'action.headers': responseHeadersCaution(action.headers),
      'action.body': responseBodyCaution(action.status, action.body),
    }),
  };
  return Object.entries(texts)
    .filter(([field]) => interceptor === 'page' || !OF_A_PAGE_ONLY.test(field))
    .flatMap(([field, text]) => (text ? [{ field, text }] : []));
}
