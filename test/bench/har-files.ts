/** HAR files of 50 MB, in the shapes that cost the most in different ways. */
import { seededRandom } from '../../core/motion/clock/seeded-random';

const FILE_BYTES = 50 * 2 ** 20;
const random = seededRandom(1);
const word = () => random().toString(36).slice(2, 10);

const pairs = (map) => Object.entries(map).map(([name, value]) => ({ name, value }));

/** As Chrome exports one. */
const entryOf = (index: number, content) => ({
  _initiator: {
    type: 'script',
    stack: {
      callFrames: ['load', 'refresh', 'onClick'].map((functionName, depth) => ({
        functionName,
        scriptId: '7',
        url: 'https://shop.test/assets/app.js',
        lineNumber: 40 * depth,
        columnNumber: 12,
      })),
    },
  },
  _priority: 'High',
  _resourceType: content.encoding ? 'image' : 'fetch',
  cache: {},
  request: {
    method: 'GET',
    url: `https://shop.test/api/items/${index}?page=${index % 7}`,
    httpVersion: 'http/2.0',
    headers: pairs({
      accept: '*/*',
      'accept-encoding': 'gzip, deflate, br, zstd',
      'accept-language': 'en-GB,en;q=0.9',
      cookie: 'sid=4f9c2a7be1d04c58; theme=dark',
      referer: 'https://shop.test/cart',
      'sec-fetch-dest': 'empty',
      'sec-fetch-mode': 'cors',
      'sec-fetch-site': 'same-origin',
      'user-agent': 'Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 Chrome/156.0 Safari/537.36',
    }),
    queryString: pairs({ page: String(index % 7) }),
    cookies: pairs({ sid: '4f9c2a7be1d04c58', theme: 'dark' }),
    headersSize: -1,
    bodySize: 0,
  },
  response: {
    status: 200,
    statusText: '',
    httpVersion: 'http/2.0',
    headers: pairs({
      'cache-control': 'private, max-age=0',
      'content-length': String(content.text.length),
      'content-type': content.mimeType,
      date: 'Wed, 01 May 2024 12:00:00 GMT',
      etag: `"${word()}"`,
      server: 'nginx',
      vary: 'Accept-Encoding',
      'x-request-id': word() + word(),
    }),
    cookies: [],
    content: { size: content.text.length, ...content },
    redirectURL: '',
    headersSize: -1,
    bodySize: -1,
  },
  serverIPAddress: '192.0.2.7',
  startedDateTime: new Date(1714564800000 + 20 * index).toISOString(),
  time: 41.5,
  timings: { blocked: 1.2, dns: -1, ssl: -1, connect: -1, send: 0.3, wait: 38.1, receive: 1.9 },
});

const json = (count: number) => ({
  mimeType: 'application/json',
  text: JSON.stringify(
    Array.from({ length: count }, (_, id) => ({ id, name: `café ${word()}`, tags: [word()] })),
  ),
});

/** Noise, which no store can compress. */
const image = (bytes: number) => ({
  mimeType: 'image/png',
  encoding: 'base64',
  text: Buffer.from(
    Uint32Array.from({ length: bytes / 4 }, () => random() * 2 ** 32).buffer,
  ).toString('base64'),
});

const CONTENTS = {
  small: () => json(10),
  mixed: (index: number) => (index % 4 ? json(300) : image(12_000)),
  text: () => json(15_000),
  base64: () => image(750_000),
};

export const SHAPES = Object.keys(CONTENTS);

export function harOf(shape: string) {
  const lines: string[] = [];
  for (let bytes = 0; bytes < FILE_BYTES; bytes += Buffer.byteLength(lines.at(-1))) {
    lines.push(JSON.stringify(entryOf(lines.length, CONTENTS[shape](lines.length))));
  }
  const text = `{"log":{"version":"1.2","creator":{"name":"bench","version":"1"},"entries":[${lines}]}}`;
  return { bytes: Buffer.from(text), count: lines.length, last: JSON.parse(lines.at(-1)) };
}
