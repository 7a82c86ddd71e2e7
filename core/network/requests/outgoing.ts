/** A logged request, made ready to be sent again. */
import { byteString, bytesOfString } from '../../base/bytes';
import type { OutgoingRequest } from '../../protocol/messages/page';
import type { Body } from '../../protocol/records/body';
import type { Header, RequestRecord } from '../../protocol/records/request';
import type { Exchange } from '../../protocol/records/tables';
import { isBodilessMethod } from './bodiless';
import { decodeText } from './body-format';
import { encodeBody } from './content-encoding';
import { isForbiddenInRequest } from './forbidden-headers';
import { headerValue, isToken, requestHeadersOf, requestMimeType } from './headers';

/** Each client works these out for its own connection. */
const CONNECTION_HEADER =
  /^(accept-encoding|connection|content-length|expect|host|keep-alive|proxy-connection|te|trailer|transfer-encoding|upgrade)$/i;
/** No standard forbids these to a script, but the browser sets them itself. */
const BROWSER_HEADER = /^(access-control-request-.*|priority|user-agent)$/i;

export const scriptMaySet = ([name]: Header): boolean =>
  !isForbiddenInRequest(name) && !BROWSER_HEADER.test(name);

/** All but a tab. Those from 0x80 up are ordinary bytes in a header. */
const CONTROLS = /[^\t -~\x80-\uffff]+/g;

function firstHeaders(record: RequestRecord): Header[] {
  const firstHop = record.wire?.redirects?.[0]?.requestHeaders;
  return firstHop?.length ? firstHop : requestHeadersOf(record);
}

const utf8Of = (text: string): string => byteString(new TextEncoder().encode(text));

/**
 * With a character for each byte that was sent, as a script gives a header. Chromium reports the
 * wire's bytes as UTF-8 where they can be read so, which a cookie's nearly always can.
 */
function inBytes([name, value]: Header, { requestHeaders }: RequestRecord): Header {
  if (!/[\x80-\uffff]/.test(value)) return [name, value];
  const encoded = utf8Of(value);
  const isDecoded =
    /[\u0100-\uffff]/.test(value) ||
    headerValue(requestHeaders, name.toLowerCase()) === encoded ||
    (/^cookie$/i.test(name) && decodeText(bytesOfString(value), '') === undefined);
  return [name, isDecoded ? encoded : value];
}

function withHeaders({ request, bodies }: Exchange, logged: Header[]): OutgoingRequest {
  const body = isBodilessMethod(request.method) ? undefined : bodies.request;
  const mimeType = body && requestMimeType(request);
  const ownType =
    mimeType && (/^multipart\//i.test(mimeType) || !headerValue(logged, 'content-type'));
  const headers = logged
    .filter(([name]) => isToken(name) && !CONNECTION_HEADER.test(name))
    .filter(([name]) => !ownType || name.toLowerCase() !== 'content-type')
    .concat(ownType ? [['Content-Type', mimeType]] : [])
    .map(
      ([name, value]): Header => [
        name,
        value.replace(CONTROLS, ' ').replace(/^[ \t]+|[ \t]+$/g, ''),
      ],
    );
  return { method: request.method, url: request.url, headers, body };
}

/** The proxy logs a payload decoded, so it is encoded again as `headers` say. */
export const payloadFor = ({ requestBody }: RequestRecord, body: Body, headers: Header[]): Body =>
  requestBody?.decoded ? encodeBody(body, headers) : body;

const parsedUrl = (url: string): URL | undefined => (URL.canParse(url) ? new URL(url) : undefined);

/** A client may connect to one host, name a second in TLS, and a third in its `Host` header. */
function toSameServer(
  outgoing: OutgoingRequest,
  { tunnel }: RequestRecord,
  loggedHost: string | undefined,
): OutgoingRequest {
  const url = parsedUrl(outgoing.url);
  if (!url) return outgoing;
  const host = loggedHost ?? url.host;
  const server = tunnel && parsedUrl(`${url.protocol}//${tunnel.address}`);
  const sent = { ...outgoing };
  if (server) {
    url.hostname = tunnel.serverName ?? server.hostname;
    url.port = server.port;
    sent.url = url.href;
    if (url.host !== server.host) sent.connectTo = tunnel.address;
  }
  const isImplied = parsedUrl(`${url.protocol}//${host}`)?.host === url.host;
  return isImplied ? sent : { ...sent, headers: [['Host', host], ...sent.headers] };
}

/** As it first left the browser, cookies and all: for a command that a person runs elsewhere. */
export function asSent(exchange: Exchange): OutgoingRequest {
  const { request } = exchange;
  const logged = firstHeaders(request).map((header) => inBytes(header, request));
  const { body, ...outgoing } = withHeaders(exchange, logged);
  return toSameServer(
    { ...outgoing, body: body && payloadFor(request, body, outgoing.headers) },
    request,
    headerValue(logged, 'host')?.replace(CONTROLS, ''),
  );
}

/** With only the page's own headers: it goes back into the page, which must not see the wire's. */
export const forPage = (exchange: Exchange): OutgoingRequest =>
  withHeaders(exchange, exchange.request.requestHeaders.filter(scriptMaySet));

/** The URL in its standard form. Throws for what is no HTTP request, and so cannot be sent. */
export function checkedUrl({ method, url }: OutgoingRequest): string {
  if (!isToken(method)) throw new Error('The method must be one word, such as GET or POST.');
  const parsed = parsedUrl(url);
  if (!parsed || !/^https?:$/.test(parsed.protocol)) {
    throw new Error('The URL must be complete, and begin with http:// or https://.');
  }
  parsed.hash = '';
  return parsed.href;
}

const NOT_RECORDED = 'Its payload was not recorded.';

/** Why a copy of this request would not carry the body that the request did. */
export function missingPayload(record: RequestRecord): string | undefined {
  const { requestBody, bodiesDropped } = record;
  // Of a worker's request or a submitted form, only the headers are seen.
  const sentBytes = Number(headerValue(firstHeaders(record), 'content-length'));
  if (!requestBody) return sentBytes > 0 ? NOT_RECORDED : undefined;
  if (bodiesDropped) return 'Its payload was dropped to make room in the log.';
  if (requestBody.cut) return 'Only the start of its payload was kept.';
  return requestBody.unavailable && NOT_RECORDED;
}
