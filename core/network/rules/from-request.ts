/** A mock that answers as a logged request was answered. */
import type { Header, RequestRecord } from '../../protocol/records/request';
import type { Exchange } from '../../protocol/records/tables';
import type { Rule } from '../../protocol/rule';
import { isForbiddenInResponse } from '../requests/forbidden-headers';
import { headerFault, isStatus, MAX_PATTERN_CHARS } from './check';
import { editableBody } from './editable-body';
import { withUtf8Charset } from './edits';
import { headerRecord } from './headers';
import { askedFor, type Interceptor, isReachable } from './reach';

/** They describe the bytes on the wire that once carried the body, not the body. */
const OF_THE_TRANSFER =
  /^(connection|content-(encoding|length)|date|keep-alive|server-timing|transfer-encoding)$/i;

function mockHeaders(headers: Header[], interceptor: Interceptor): Header[] {
  return headers
    .filter(([name]) => !OF_THE_TRANSFER.test(name))
    .filter(([name]) => interceptor === 'proxy' || !isForbiddenInResponse(name))
    .filter(([name, value]) => !headerFault(name, value))
    .map(([name, value]) => [name, /^content-type$/i.test(name) ? withUtf8Charset(value) : value]);
}

function shortfallOf(
  request: RequestRecord,
  interceptor: Interceptor,
  unusable?: string,
): string | undefined {
  if (!isReachable(request, interceptor)) {
    return interceptor === 'proxy'
      ? 'Rules do not reach a connection of that kind.'
      : 'Rules reach only the page’s own fetch and XHR calls.';
  }
  if (!isStatus(request.status)) return 'That request has no response to copy.';
  if (request.state !== 'done') return 'That response has not arrived in full.';
  return unusable && `That response’s body ${unusable}.`;
}

/** A mock that would not answer as the request was answered is made switched off, with the reason. */
export function mockOf(
  { request, bodies }: Exchange,
  interceptor: Interceptor = 'page',
): { rule: Rule; shortfall?: string } {
  const { method, url } = askedFor(request);
  const body = editableBody(bodies.response, request.responseBody);
  const shortfall = shortfallOf(
    request,
    interceptor,
    'unusable' in body ? body.unusable : undefined,
  );
  const rule: Rule = {
    enabled: !shortfall,
    match: {
      url: url.length > MAX_PATTERN_CHARS ? `${url.slice(0, MAX_PATTERN_CHARS - 1)}*` : url,
      method,
      ...(request.operationName && { operation: request.operationName }),
    },
    action: {
      type: 'mock',
      status: isStatus(request.status) ? request.status : 200,
      headers: headerRecord(mockHeaders(request.responseHeaders, interceptor)),
      body: 'text' in body ? body.text : '',
    },
  };
  return { rule, shortfall };
}
