/** curl gets from nginx through the proxy what it gets directly. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { needPrograms } from '../support/needs';
import { findProgram } from '../support/programs';
import { dial } from './raw';
import {
  certificates,
  curl,
  lastRow,
  listening,
  newFolder,
  POLL,
  runCurl,
  sharedProxy,
} from './support';

const proxy = await sharedProxy();
const folder = newFolder();
function file(name: string, content: string | Buffer) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}
const caPath = file('ca.pem', certificates.authority.pem);
const upload = `@${file('upload', Buffer.alloc(2 ** 20, 'u'))}`;
file('large', Buffer.alloc(300_000, 'large '));

const configFor = ([plain, http1, http2]: number[]) => `
daemon off; master_process off; pid nginx.pid; error_log stderr crit;
events {}
http {
  ${['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((each) => `${each}_temp_path temp;`).join(' ')}
  access_log off; keepalive_requests 10; client_max_body_size 1k; absolute_redirect off;
  server {
    listen 127.0.0.1:${plain}; listen 127.0.0.1:${http1} ssl; listen 127.0.0.1:${http2} ssl http2;
    ssl_certificate ${file('server.pem', certificates.good.pem)};
    ssl_certificate_key ${file('server-key.pem', certificates.good.keyPem)};
    location / { return 200 "$request_method $request_uri $http_cookie $content_length $http_transfer_encoding\\n"; }
    location /moved { return 302 /café; }
    location /abrupt { lingering_close off; return 200; }
    location /large { root .; gzip on; gzip_types *; add_trailer X-Sum 1; }
  }
}`;

let nginx: ReturnType<typeof spawn> | undefined;
let ports: number[];
afterAll(() => nginx && once(nginx.kill() && nginx, 'exit'));
beforeEach(async () => {
  needPrograms('nginx');
  if (nginx) return;
  const free = await Promise.all([0, 1, 2].map(() => listening(createServer())));
  ports = free.map(({ port }) => port);
  await Promise.all(free.map(({ server }) => once(server.close(), 'close')));
  const flags = ['-p', folder, '-c', file('nginx.conf', configFor(ports))];
  nginx = spawn(findProgram('nginx'), flags, { stdio: ['ignore', 'ignore', 'inherit'] });
  const listens = () => dial(free[2].url).then((socket) => !!socket.destroy());
  await expect.poll(listens, POLL).toBe(true);
});

describe.each([
  ['plain HTTP', 0, '--http1.1'],
  ['HTTP/1.1 on both sides', 1, '--http1.1'],
  ['HTTP/2 to the proxy only', 1, '--http2'],
  ['HTTP/2 on both sides', 2, '--http2'],
])('over %s', (_name, index, flag) => {
  async function both(path: string, ...args: string[]) {
    const url = `http${index ? 's' : ''}://127.0.0.1:${ports[index]}${path}`;
    const [control, through] = await Promise.all([
      runCurl('--noproxy', '*', '--cacert', caPath, flag, ...args, url),
      curl(proxy, flag, ...args, url),
    ]);
    expect([through.code, through.out, through.err]).toEqual([0, control.out, '']);
    return through.out;
  }
  const STATUS = ['-w', '%{http_code}'];

  test('header bytes, a raw query and a POST with no body are the same', async () => {
    const out = await both('/?q=café', '-X', 'POST', '-H', 'Cookie: name=Zoë');
    expect(out).toMatch(/^POST \/\?q=caf\S+ name=Zoë {2}\n$/);
    expect(await both('/moved', '-w', '%{redirect_url}')).toMatch(/\/caf(é|%c3%a9)$/i);
  });

  test('a compressed body and its trailer arrive', async () => {
    expect(await both('/large', '--compressed')).toHaveLength(300_000);
    expect((await lastRow(proxy)).responseTrailers).toEqual([
      [expect.stringMatching(/x-sum/i), '1'],
    ]);
  });

  test('an upload that is too large gets its 413', async () => {
    expect(await both('/', ...STATUS, '-H', 'Expect:', '--data-binary', upload)).toMatch(/413$/);
    expect(await lastRow(proxy)).toMatchObject({ status: 413, state: 'done' });
  });

  test('30 requests, six at a time, outlast the server’s limit for a connection', async () => {
    const url = `http${index ? 's' : ''}://127.0.0.1:${ports[index]}/[1-30]`;
    const { out } = await curl(proxy, flag, '-Z', '--parallel-max', '6', '-d', 'a=1', url);
    const expected = Array.from({ length: 30 }, (_, at) => `POST /${at + 1}  3 `);
    expect(out.split('\n').slice(0, -1).sort()).toEqual(expected.sort());
  });

  // Over HTTP/2, nginx sends no early answer that curl would wait for.
  if (index === 2) return;
  test('nothing is uploaded to a server that refuses what it is told to expect', async () => {
    const waiting = ['-H', 'Expect: 100-continue', '--expect100-timeout', '60'];
    const counts = ['-w', '%{http_code} %{size_upload}', '--data-binary', upload];
    expect(await both('/', ...waiting, ...counts)).toMatch(/413 0$/);
  });
});

test.each(['--http1.1', '--http2'])(
  'a 413 arrives over %s from a server that closes with the upload unread',
  async (flag) => {
    for (const [scheme, port] of [
      ['http', ports[0]],
      ['https', ports[1]],
    ]) {
      const url = `${scheme}://127.0.0.1:${port}/abrupt`;
      const sending = ['-H', 'Expect:', '--data-binary', upload];
      expect((await curl(proxy, flag, '-w', '%{http_code}', ...sending, url)).out).toMatch(/413$/);
    }
  },
);
