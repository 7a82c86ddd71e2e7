/** A recording with one request of each sort that the view must show. */
import { readFileSync } from 'node:fs';
import { messagesBody } from '../../../core/network/requests/messages';
import { request } from '../../unit/requests/records';

const START = request().startEpochMs;
const RUNS = `parent.ran = top.ran = true`;
let count = 0;

function exchange(
  path: string,
  fields = {},
  mimeType = 'application/json',
  response?,
  bodies = {},
) {
  const startMs = 90 * count++;
  const waitMs = 40 + ((count * 53) % 170);
  const size = (response?.text ?? response?.base64)?.length ?? 0;
  return {
    bodies: { response, ...bodies },
    request: request({
      id: String(count),
      url: `https://shop.test/${path}`,
      startMs,
      responseMs: startMs + waitMs,
      endMs: startMs + waitMs + 35,
      waitMs,
      durationMs: waitMs + 35,
      responseHeaders: [['content-type', mimeType]],
      responseBody: { size, mimeType },
      ...fields,
    }),
  };
}

const hop = {
  method: 'POST',
  url: 'https://shop.test/login',
  status: 302,
  location: 'https://shop.test/home',
  startEpochMs: START,
  durationMs: 20,
  requestHeaders: [],
  responseHeaders: [['Set-Cookie', 'session=crumb; Path=/; Secure; HttpOnly; SameSite=Lax']],
};

const requests = [
  exchange(
    'api/items?page=2&q=red+shoes',
    {
      statusText: 'OK',
      stack: 'loadItems@https://shop.test/app.js:120:14\n@https://shop.test/main.js:3:1',
      wire: {
        protocol: 'HTTP/2',
        remoteAddress: '127.0.0.1',
        requestHeaders: [
          ['Accept', 'application/json'],
          ['Cookie', 'session=crumb; theme=dark'],
        ],
        responseHeaders: [
          ['content-type', 'application/json'],
          ['x-trace', 'header-needle'],
        ],
      },
    },
    'application/json',
    {
      text: '{"id":12345678901234567890,"ok":true,"next":null,"items":[{"name":"Red shoes","tags":["deep"]}]}',
    },
  ),
  exchange(
    'graphql',
    {
      method: 'POST',
      operationName: 'LoadCart',
      requestBody: { size: 30, mimeType: 'application/json' },
    },
    'application/json',
    { text: '{"data":"body-needle"}' },
    { request: { text: '{"query":"query LoadCart {a}"}' } },
  ),
  exchange(
    'login',
    {
      kind: 'xhr',
      method: 'POST',
      requestBody: { size: 13, mimeType: 'application/x-www-form-urlencoded' },
      wire: { method: 'GET', redirects: [hop] },
    },
    'text/html',
    {
      text: `<html><body><div><img src="x" onerror="${RUNS}"><script>${RUNS}</script></div></body></html>`,
    },
    { request: { text: 'user=Zo%C3%AB' } },
  ),
  exchange('logo.svg', {}, 'image/svg+xml', {
    text: `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30" onload="${RUNS}"><circle cx="20" cy="15" r="12" fill="teal"/></svg>`,
  }),
  exchange('icon.png', { kind: 'other', wire: { resourceType: 'image' } }, 'image/png', {
    base64: readFileSync('extension/icons/icon-48.png', 'base64'),
  }),
  exchange('missing', { status: 404 }, 'text/plain', { text: 'Not found' }),
  exchange('secure', {
    status: 0,
    state: 'failed',
    error: 'net::ERR_CERT_AUTHORITY_INVALID',
    certificateProblem: 'untrusted',
    responseHeaders: [],
    responseBody: undefined,
    wire: { error: 'net::ERR_CERT_AUTHORITY_INVALID' },
  }),
  exchange(
    'price',
    {
      status: 503,
      rule: { id: '0', type: 'rewrite', pattern: '*/price', original: { status: 200 } },
    },
    'application/json',
    { text: '{"price":0}' },
    { originalResponse: { text: '{"price":42}' } },
  ),
  exchange(
    'live',
    { kind: 'websocket', url: 'wss://shop.test/live', status: 101, messageCount: 2000 },
    '',
    undefined,
    {
      messages: messagesBody(
        Array.from({ length: 2000 }, (_, n) => ({
          direction: n % 3 ? 'received' : 'sent',
          epochMs: START + 20 * n,
          size: 10,
          data: `{"tick":${n}}`,
        })),
      ),
    },
  ),
  exchange('film', { responseBody: { size: 64e6, cut: true } }, 'application/octet-stream', {
    base64: 'AP9IaQ==',
  }),
  exchange('old', { bodiesDropped: true }),
];

export const SAMPLE = JSON.stringify({
  format: 'slowscope-recording',
  version: 1,
  animations: [],
  observations: [],
  navigations: [],
  requests,
});
