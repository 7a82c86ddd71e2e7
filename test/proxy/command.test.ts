import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { isWindows, need, needLoopback, needPrograms } from '../support/needs';
import {
  certificates,
  curl,
  newFolder,
  POLL,
  plainServer,
  run,
  secureServer,
  tidyAfterAll,
} from './support';

tidyAfterAll();
const COMMAND = ['dist/driver/cli.js', 'proxy'];
const secure = await secureServer();
const files = newFolder();
const slowscope = (args: string[], env = {}) =>
  run(process.execPath, [...COMMAND, '--port', '0', ...args], { XDG_CONFIG_HOME: files, ...env });
function file(name: string, content: string | Uint8Array = '') {
  writeFileSync(join(files, name), content);
  return join(files, name);
}
const urlsIn = (har: string) =>
  JSON.parse(readFileSync(har, 'utf8')).log.entries.map(({ request }) => request.url);

test('it runs a command through the proxy, with rules, and exits with its code', async () => {
  needPrograms('sh', 'curl');
  const action = { type: 'rewrite', responseBody: 'ruled' };
  const rules = file('rules.json', JSON.stringify([{ match: { url: '*/a' }, action }]));
  const flags = ['--trust', file('ca.cer', certificates.authority.der), '--rules', rules];
  const har = file('run.har');
  const program = ['sh', '-c', `curl -sS ${secure.url}/a; exit 7`];
  const { code, out, err } = await slowscope([...flags, '--har', har, '--', ...program], {
    no_proxy: '127.0.0.1',
  });
  expect([code, out]).toEqual([7, 'ruled']);
  expect(err).toMatch(/Panel: +http:\/\/127\.0\.0\.1:\d+\/panel\/index\.html#token=[\w-]{32}\n/);
  expect(err).not.toMatch(/Warning/);
  expect(urlsIn(har)).toEqual([`${secure.url}/a`]);
  expect(existsSync(join(files, 'slowscope/proxy/ca.pem'))).toBe(true);
});

test('gRPC’s variables name the proxy and its CA', async () => {
  needPrograms('sh');
  const show = 'echo "$grpc_proxy$no_grpc_proxy"; cat "$GRPC_DEFAULT_SSL_ROOTS_FILE_PATH"';
  const { out } = await slowscope(['--', 'sh', '-c', show], { no_grpc_proxy: '*' });
  expect(out).toMatch(/^http:\/\/127\.0\.0\.1:\d+\n/);
  expect(out).toContain(readFileSync(join(files, 'slowscope/proxy/ca.pem'), 'utf8').trim());
});

test('“dart run” goes through the proxy, and trusts its CA', async () => {
  needPrograms('dart');
  const program = file(
    'get.dart',
    `import 'dart:io';
    void main(List<String> urls) async {
      final request = await HttpClient().getUrl(Uri.parse(urls.single));
      print((await request.close()).statusCode);
      exit(0);
    }`,
  );
  const rules = [{ match: { url: '*' }, action: { type: 'mock', status: 418 } }];
  const flags = ['--rules', file('teapot.json', JSON.stringify(rules))];
  const dart = ['dart', '--suppress-analytics', 'run', program, secure.url];
  expect((await slowscope([...flags, '--', ...dart], { HOME: newFolder() })).out).toBe('418\n');
});

test('--host warns', async () => {
  await needLoopback('127.0.0.2');
  const { code, err } = await slowscope([
    '--host',
    '127.0.0.2',
    '--',
    process.execPath,
    '--version',
  ]);
  expect(code).toBe(0);
  expect(err).toMatch(/Warning: anyone who can reach 127\.0\.0\.2/);
});

test('no variable turns verification off, and Ctrl+C writes the HAR', async () => {
  need(!isWindows, 'Linux or macOS, where one program can send Ctrl+C to another');
  const [dir, har] = [newFolder(), file('stopped.har')];
  const flags = ['--port', '0', '--dir', dir, '--har', har];
  const env = { ...process.env, NODE_TLS_REJECT_UNAUTHORIZED: '0' };
  const child = spawn(process.execPath, [...COMMAND, ...flags], { env });
  onTestFinished(() => void child.kill('SIGKILL'));
  let said = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (more) => (said += more));
  await expect.poll(() => said, POLL).toContain('ca.pem');
  const proxy = { url: /Proxy: +(\S+)/.exec(said)[1], caPath: join(dir, 'ca.pem') };
  expect((await curl(proxy, secure.url)).out).toMatch(/certificate is not trusted/);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([0, null]);
  expect(urlsIn(har)).toEqual([`${secure.url}/`]);
});

test('a busy port and a bad rules file are one line each, and change nothing', async () => {
  const [dir, har] = [newFolder(), file('kept.har', 'before')];
  const { port } = await plainServer();
  for (const [flags, words] of [
    [['--port', String(port)], /the port is in use/],
    [['--rules', file('bad.json', '[{"match": }]')], /bad\.json cannot be used. Line 1, column 12/],
  ]) {
    const { code, out, err } = await slowscope([...flags, '--dir', dir, '--har', har]);
    expect([code, out, err.split('\n').length]).toEqual([1, '', 2]);
    expect(err).toMatch(words);
  }
  expect([readdirSync(dir), readFileSync(har, 'utf8')]).toEqual([[], 'before']);
});
