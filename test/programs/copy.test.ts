/** Each copy is really run against a loopback server, which says what it got. */
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: they are the hostile text
import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { asCurl } from '../../core/network/requests/curl';
import { asDart } from '../../core/network/requests/dart';
import { asSent, forPage, missingPayload } from '../../core/network/requests/outgoing';
import { asFetch } from '../../core/network/requests/snippets';
import { bodyBytes } from '../../core/protocol/body';
import { needPrograms } from '../support/needs';
import { findProgram } from '../support/programs';
import { base64, request } from '../unit/requests/records';
import { BODIES, rawServer } from './raw-server';

const folder = mkdtempSync(join(tmpdir(), 'slowscope-curl-'));
// The shells' home, with a curl that notes its arguments and then runs the real one.
const home = mkdtempSync(join(tmpdir(), 'slowscope-shell-'));
const curl = findProgram('curl');
writeFileSync(
  join(home, 'curl'),
  `#!/bin/sh\nprintf '<%s> ' "$@" > "$HOME/arguments"\nexec '${curl}' "$@"\n`,
  { mode: 0o755 },
);
const server = rawServer();

afterAll(() => {
  for (const made of [folder, home]) rmSync(made, { recursive: true });
});

const outgoing = (fields, body?) =>
  asSent({
    request: request({ method: 'POST', url: `${server.origin}/`, ...fields }),
    bodies: { request: body },
  });

describe.each(['sh', 'bash', 'zsh', 'fish'])('curl in %s', (shell) => {
  beforeEach(() => needPrograms('curl', shell));

  async function run(sent) {
    server.got = [];
    writeFileSync(join(folder, 'run.sh'), asCurl(sent));
    const env = { PATH: `${home}:${process.env.PATH}`, HOME: home, LANG: 'C.UTF-8' };
    await promisify(execFile)(shell, ['run.sh'], { cwd: folder, env });
    // Windows would quote each argument, and escape the quotes in it.
    const line = readFileSync(join(home, 'arguments'), 'latin1').replace(/["\\]/g, '\\$&');
    expect(line.length).toBeLessThan(32_767);
    expect(readdirSync(folder)).toEqual(['run.sh']);
    expect(server.got).toHaveLength(1);
    return server.got[0];
  }

  test.each(Object.entries(BODIES))('sends a body with %s', async (_, body) => {
    const { head, body: arrived } = await run(outgoing({}, body));
    expect(arrived.equals(bodyBytes(body))).toBe(true);
    expect(head.join('\n')).not.toMatch(/content-type/i);
  });

  test('sends any bytes', async () => {
    await fc.assert(
      fc.asyncProperty(fc.uint8Array({ minLength: 1 }), async (bytes) => {
        expect([...(await run(outgoing({}, base64(...bytes)))).body]).toEqual([...bytes]);
      }),
      { seed: 1, numRuns: 15 },
    );
  });

  test('keeps a hostile method, URL and headers as text', async () => {
    const { head } = await run(
      outgoing({
        method: "`id`'|$X&",
        url: `${server.origin}/a'$(touch\nmade)/[1-3]?q={a,b}#part`,
        requestHeaders: [
          ['X-Text', "'; touch made; '$(touch made)"],
          ['X-Lines', 'a\r\nX-Forged: 1\0'],
          ['X-Empty', ''],
          ['@run.sh', 'x'],
          [':authority', 'elsewhere.test'],
          ['Content-Length', '999'],
        ],
      }),
    );
    expect(head[0]).toBe("`id`'|$X& /a'$(touchmade)/[1-3]?q={a,b} HTTP/1.1");
    expect(head.slice(1).filter((line) => !/^(Host|User-Agent|Accept)/.test(line))).toEqual([
      "X-Text: '; touch made; '$(touch made)",
      'X-Lines: a X-Forged: 1',
      'X-Empty:',
    ]);
  });

  test.each(['GET', 'HEAD', 'POST', 'DELETE'])('sends %s with no body', async (method) => {
    const { head } = await run(outgoing({ method }));
    expect(head[0]).toBe(`${method} / HTTP/1.1`);
    expect(head.filter((line) => /^content/i.test(line))).toEqual(
      method === 'POST' ? ['Content-Length: 0'] : [],
    );
  });

  test('sends the bytes of a header that is not ASCII', async () => {
    const { head } = await run(
      outgoing({
        requestHeaders: [['x-utf8', 'caf\xc3\xa9']],
        wire: {
          requestHeaders: [
            ['X-Latin', "caf\xe9\t\x85'$(touch made)\\\xa0"],
            ['X-Utf8', 'café'],
            ['Cookie', 'name=café'],
          ],
        },
      }),
    );
    expect(head.filter((line) => line.includes('caf'))).toEqual([
      "X-Latin: caf\xe9\t\x85'$(touch made)\\\xa0",
      'X-Utf8: caf\xc3\xa9',
      'Cookie: name=caf\xc3\xa9',
    ]);
  });

  test('sends a URL and headers that are too long for Windows', async () => {
    const [query, value] = ['q'.repeat(40_000), `"\\'\xe9`.repeat(3000)];
    const fields = {
      method: 'PUT',
      url: `${server.origin}/[1]?${query}`,
      requestHeaders: [['X-Long', value]],
    };
    const { head, body } = await run(outgoing(fields, { text: '@é\r\n\t\v"\\n' }));
    expect(head[0]).toBe(`PUT /[1]?${query} HTTP/1.1`);
    expect(head).toContain(`X-Long: ${value}`);
    expect(body.toString()).toBe('@é\r\n\t\v"\\n');
  });
});

test.each([asCurl, asFetch, asDart])('%o refuses what is no HTTP request', (write) => {
  expect(() => write(outgoing({ method: 'GET /\r\nX: 1' }))).toThrow('The method must be one word');
  for (const url of ['file:///notes.txt', '-o made', 'http://']) {
    expect(() => write(outgoing({ url }))).toThrow('begin with http');
  }
});

test.each(Object.entries(BODIES))('fetch sends a body with %s', async (_, body) => {
  server.got = [];
  const code = asFetch(
    outgoing(
      {
        requestHeaders: [
          ['X-A', '"${1}"'],
          ['x-a', '\\'],
        ],
      },
      body,
    ),
  );
  await new Function(`return (async () => { ${code} })()`)();
  expect(server.got[0].body.equals(bodyBytes(body))).toBe(true);
  expect(server.got[0].head).toContain('x-a: "${1}", \\');
});

test('a copy has the first hop’s headers and the body’s own boundary; a replay has only the page’s', () => {
  const own = 'multipart/form-data; boundary=logged';
  const firstHop = [
    ['Cookie', 'sid=1'],
    ['Content-Type', 'multipart/form-data; boundary=wire'],
  ];
  const exchange = {
    request: request({
      method: 'POST',
      requestHeaders: [['X-Page', '1']],
      requestBody: { size: 1, mimeType: own },
      wire: { requestHeaders: [['Cookie', 'other=2']], redirects: [{ requestHeaders: firstHop }] },
    }),
    bodies: { request: { text: '-' } },
  };
  expect(asSent(exchange).headers).toEqual([
    ['Cookie', 'sid=1'],
    ['Content-Type', own],
  ]);
  expect(forPage(exchange).headers).toEqual([
    ['X-Page', '1'],
    ['Content-Type', own],
  ]);
});

test('a payload that only the wire saw is known to be missing', () => {
  const sent = (length) => request({ wire: { requestHeaders: [['Content-Length', length]] } });
  expect(missingPayload(sent('12'))).toBe('Its payload was not recorded.');
  expect(missingPayload(sent('0'))).toBeUndefined();
});
