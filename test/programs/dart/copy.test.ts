/** Runs each Dart copy against a server that notes the bytes that it gets. */
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: they are the hostile text
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { asDart } from '../../../core/network/requests/dart';
import { bodyBytes } from '../../../core/protocol/body';
import { base64 } from '../../unit/requests/records';
import { BODIES, rawServer } from '../raw-server';
import { dartProject } from './sdk';

const server = rawServer();

/** Each request with its code, and with what the server got from that code. */
async function runCopies(requests) {
  const sent = requests.map(({ path = '/', user = '', ...rest }) => ({
    method: 'POST',
    url: server.origin.replace('//', `//${user}`) + path,
    headers: [],
    ...rest,
  }));
  const codes = sent.map(asDart);
  const { dart } = dartProject({
    ...Object.fromEntries(codes.map((code, at) => [`copy${at}.dart`, code])),
    'main.dart': `${codes.map((_, at) => `import 'copy${at}.dart' as copy${at};`).join('\n')}
      Future<void> main() async { ${codes.map((_, at) => `await copy${at}.main();`).join('\n')} }`,
  });
  server.got = [];
  const printed = await dart('run', 'main.dart');
  expect(printed.filter(Boolean)).toEqual(sent.map(() => '200'));
  return server.got.map(({ head: [line, ...headers], body }, at) => ({
    sent: sent[at],
    notes: codes[at].match(/(?<=^ {2}\/\/ ).*/gm) ?? [],
    line,
    // Dart chooses the order of the names. The order of one name's values is kept.
    headers: headers
      .filter((header) => !/^(host|accept-encoding|content-length):/.test(header))
      .sort((a, b) => a.split(':')[0].localeCompare(b.split(':')[0])),
    body,
  }));
}

test('sends every method and body', async () => {
  const methods = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS', 'TRACE', "$X'`|"];
  const bodies = [
    ...Object.values(BODIES),
    { text: "${exit(1)} $a \\$b ''' \u202e\u2028\u{10ffff}" },
    { text: 'half a pair: \ud83d' },
    ...fc.sample(fc.uint8Array(), { seed: 1, numRuns: 10 }).map((bytes) => base64(...bytes)),
  ];
  const copies = await runCopies([
    { method: 'patch' },
    ...methods.map((method) => ({ method })),
    ...methods.slice(2).map((method) => ({ method, body: { text: 'a' } })),
    ...bodies.map((body) => ({ body })),
  ]);
  expect(copies.shift()).toMatchObject({
    line: 'PATCH / HTTP/1.1',
    notes: ["Dart cannot send a method in lower case. It sends 'PATCH'."],
  });
  for (const { sent, body, ...got } of copies) {
    expect(got).toEqual({ line: `${sent.method} / HTTP/1.1`, headers: [], notes: [] });
    expect(body.equals(bodyBytes(sent.body ?? { text: '' }))).toBe(true);
  }
});

test('sends the same URL, or a comment names the one that it sends', async () => {
  const ascii = Array.from({ length: 95 }, (_, at) => String.fromCharCode(32 + at));
  const unit = fc.constantFrom(
    ...ascii,
    ...'é 🐌 % %2f %2F %7e %41 %2e %5B %00 %e9 /../'.split(' '),
  );
  const paths = [
    '/?ids[]=1&p=100%',
    '/plain/path?a=1&b=%20+%C3%A9',
    "/$a/'b'?$c='d'#part",
    '/?',
    '//a//b',
    ...ascii.map((character) => `/a${character}b?c${character}d`),
    ...fc.sample(fc.string({ unit }), { seed: 2, numRuns: 100 }).map((text) => `/${text}?${text}`),
  ];
  const copies = await runCopies(paths.map((path) => ({ method: 'GET', path })));
  for (const { sent, line, notes } of copies) {
    const target = line.split(' ')[1];
    const wanted = new URL(sent.url).href.slice(server.origin.length).replace(/#.*/, '');
    const note = `Dart cannot send this URL as it is. It asks for '${target.replace(/['$]/g, '\\$&')}'.`;
    expect(notes, sent.url).toEqual(target === wanted ? [] : [note]);
  }
  expect(copies[0].line).toBe('GET /?ids%5B%5D=1&p=100%25 HTTP/1.1');
  expect(copies[1].notes).toEqual([]);
});

test('sends the same headers, or a comment says which it cannot', async () => {
  const same = [
    ['Accept', 'a'],
    ['Accept', 'b, c'],
    ['Content-Type', 'Text/Plain;odd'],
    ['Date', 'no date'],
    ['User-Agent', 'Mine/1'],
    ['X-Ascii', `a\t${String.fromCharCode(...Array.from({ length: 95 }, (_, at) => 32 + at))}`],
    ['X-Empty', ''],
    ["x-odd$'", "${exit(1)} '$a"],
  ];
  const twice = (name) => ['a=1', 'b=2'].map((value) => [name, value]);
  const [exact, foreign, joined, signedIn] = await runCopies([
    { headers: same, body: { text: 'é' } },
    {
      headers: [
        ['X-Name', 'Zoë'],
        ['X-Lines', "\x85\xff'); exit(1); //"],
        ['X-Kept', '1'],
      ],
    },
    { headers: [...twice('cookie'), ...twice('Content-Type')] },
    { user: 'a%40b:p%C3%A9@' },
  ]);
  expect(exact).toMatchObject({ headers: same.map((header) => header.join(': ')), notes: [] });
  expect(foreign.headers).toEqual(['X-Kept: 1']);
  expect(foreign.notes).toEqual([
    'Dart cannot send a header that is not ASCII, so it leaves out:',
    "('X-Name', 'Zoë'),",
    String.raw`('X-Lines', '\u{85}ÿ\'); exit(1); //'),`,
  ]);
  expect(joined).toMatchObject({
    headers: ['Content-Type: a=1, b=2', 'cookie: a=1; b=2'],
    notes: ['Dart cannot send Content-Type twice, so its values are joined.'],
  });
  expect(signedIn.headers).toEqual([
    `Authorization: Basic ${Buffer.from('a@b:pé').toString('base64')}`,
  ]);
});
