/** A loopback server that notes the bytes of each request, and bodies that are hard to copy. */
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { afterAll, beforeAll } from 'vitest';
import { base64 } from '../unit/requests/records';

/** Raw, because Node's HTTP server refuses a method that it does not know. It serves one file. */
export function rawServer() {
  const noted = { origin: '', got: [] as { head: string[]; body: Buffer }[] };
  const server = createServer((socket) => {
    let bytes = Buffer.alloc(0);
    socket.on('data', (more) => {
      bytes = Buffer.concat([bytes, more]);
      const end = bytes.indexOf('\r\n\r\n');
      const head = bytes.subarray(0, end).toString('latin1');
      const body = bytes.subarray(end + 4);
      if (end < 0 || body.length < Number(/^content-length: (\d+)/im.exec(head)?.[1] ?? 0)) return;
      noted.got.push({ head: head.split('\r\n'), body });
      socket.end('HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Length: 0\r\n\r\n');
    });
  });
  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    noted.origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  });
  afterAll(() => void server.close());
  return noted;
}

export const BODIES = {
  quotes: { text: `it's "so" \\ 100% !! é 🐌` },
  substitutions: { text: "$(touch made) `touch made` '$(touch made)' $HOME" },
  'an escape that only fish reads': { text: "x\\'; touch made; #" },
  'backslashes at the end': { text: 'a\\\\b\\' },
  nothing: { text: '' },
  'quotes that Windows doubles': { text: '"'.repeat(20_000) },
  newlines: { text: '\na\n\nb\n' },
  'carriage returns and tabs': { text: 'a\r\n\tb%s\\n' },
  'a leading @': { text: '@run.sh' },
  'a leading dash and a NUL': { text: '-v\u00001' },
  'a byte-order mark': base64(0xef, 0xbb, 0xbf, 'a'),
  'every byte': base64(...Array(256).keys()),
  'more than an argument holds': { text: 'abc '.repeat(50_000) },
};
