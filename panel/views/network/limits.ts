/** What a request's details would mislead about if they said nothing. Most requests have none. */

import { boundaryOf } from '../../../core/network/requests/forms';
import { headerValue, requestMimeType } from '../../../core/network/requests/headers';
import { isEnabled } from '../../../core/network/rules/match';
import { isOutOfReach, isReachable } from '../../../core/network/rules/reach';
import { isOwnRow } from '../../../core/network/wire/rows';
import type { RequestRecord } from '../../../core/protocol/records/request';
import type { Rule } from '../../../core/protocol/rule';
import { type ClockControls, rateOf } from '../../../core/protocol/setting';
import type { Store } from '../../state/store';

const BROWSERS_BOUNDARY = /^-+(WebKitFormBoundary|geckoformboundary|\d+$)/;

export function payloadLimit(request: RequestRecord): string | undefined {
  const logged = request.requestBody && boundaryOf(requestMimeType(request));
  if (!logged || !BROWSERS_BOUNDARY.test(logged)) return undefined;
  const sent = boundaryOf(headerValue(request.wire?.requestHeaders ?? [], 'content-type') ?? '');
  if (sent === logged) return undefined;
  if (sent) return `The fields are as sent, but the boundary on the wire was ${sent}.`;
  return request.imported
    ? undefined
    : 'The fields are as sent, but the boundary on the wire may differ.';
}

export function responseLimit({ responseBody }: RequestRecord): string | undefined {
  if (responseBody?.parsedAs === 'json') {
    return 'The XHR asked for json, so this is the parsed value written out again. Its spacing and size may differ from what the server sent, and a very large number loses digits.';
  }
  return responseBody?.parsedAs
    ? 'The XHR asked for a document, so this is the parsed document written out again, not the bytes that the server sent.'
    : undefined;
}

export function timingLimit(request: RequestRecord, controls: ClockControls): string | undefined {
  if (request.imported) return undefined;
  const endsEarly = isOwnRow(request) && request.kind === 'fetch' && request.state === 'done';
  const unslowed = controls.slowNetwork && rateOf(controls) !== 1 && !isReachable(request);
  const sentences = [
    endsEarly &&
      'The page’s own scripts were not seen to make this request, as happens with a worker’s. So its time ends at the response’s headers.',
    unslowed && '“Slow the network too” does not slow this kind of request.',
  ];
  return sentences.filter(Boolean).join(' ') || undefined;
}

export function ruleLimit(request: RequestRecord, { state, profile }: Store): string | undefined {
  const isMissed = (rule: Rule): boolean =>
    isEnabled(rule) && isOutOfReach(rule.match, request, profile.interceptor);
  return state.value?.rules.some(isMissed)
    ? `This request matches a rule’s pattern, but was left alone. ${profile.words.outOfReach}`
    : undefined;
}
