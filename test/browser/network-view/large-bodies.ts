/** Bodies that are costly to show, each in its own way. The benchmark opens them too. */
import { messagesBody } from '../../../core/network/requests/messages';
import { request } from '../../unit/requests/records';

const MB = 1_000_000;
const repeated = (piece: string, chars: number) => piece.repeat(Math.floor(chars / piece.length));
const message = (data: string) => ({ direction: 'received', epochMs: 1, size: data.length, data });
const item = (_, id) => ({ id, name: `Item ${id}`, tags: ['a', 'b'], price: id / 4 });

/** By name, the type and a way to make the text. */
const TEXTS = {
  divs: ['text/html', () => '<div>'.repeat(15_000)],
  page: ['text/html', () => repeated('<p class="a">Text <b>bold</b></p>', 0.3 * MB)],
  script: ['text/javascript', () => `${repeated('f(a,[1,"b"]);', 0.3 * MB)}last()`],
  styles: ['text/css', () => repeated('.a>b{color:red;top:0}', 0.1 * MB)],
  items: ['application/json', () => JSON.stringify(Array.from({ length: 62_000 }, item))],
  wide: ['application/json', () => `[${'0,'.repeat(1_999_999)}7]`],
  deep: ['application/json', () => '['.repeat(2 * MB) + ']'.repeat(2 * MB)],
  string: ['application/json', () => JSON.stringify({ value: `${repeated('ab ', 4 * MB)}end` })],
  fields: [
    'application/x-www-form-urlencoded',
    () => `a=${'b'.repeat(2 * MB)}${'&c=d'.repeat(MB / 2)}`,
  ],
  line: ['text/plain', () => `${repeated('a', 4 * MB)}needle`],
  breaks: ['text/plain', () => `${'\n'.repeat(4 * MB)}end`],
  chinese: ['text/plain', () => repeated('漢字😀', 1.5 * MB)],
  drawing: [
    'image/svg+xml',
    () =>
      `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">${repeated('<path d="M0 0L9 9"/>', 0.9 * MB)}</svg>`,
  ],
};

export const LARGE_BODIES = [...Object.keys(TEXTS), 'bytes', 'socket'];

export const largeText = (name: string): string => TEXTS[name][1]();

function exchange(name: string, origin: string) {
  const fields = { id: name, url: `${origin}/${name}` };
  if (name === 'socket') {
    const huge = message(JSON.stringify(Array(MB / 2).fill(1)));
    const messages = messagesBody([huge, ...Array(40_000).fill(message('tick'))]);
    return { request: request({ ...fields, kind: 'websocket' }), bodies: { messages } };
  }
  const mimeType = TEXTS[name]?.[0] ?? 'application/octet-stream';
  const response = TEXTS[name]
    ? { text: largeText(name) }
    : { base64: Buffer.alloc(4 * MB, 'ff00e9', 'hex').toString('base64') };
  return {
    request: request({ ...fields, responseBody: { size: 4 * MB, mimeType } }),
    bodies: { response },
  };
}

export const recordingOf = (names: string[], origin = 'https://shop.test') =>
  JSON.stringify({
    format: 'slowscope-recording',
    version: 1,
    animations: [],
    observations: [],
    navigations: [],
    requests: names.map((name) => exchange(name, origin)),
  });
