import { X509Certificate } from 'node:crypto';
import {
  chmodSync,
  cpSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeAuthority } from '../browser/certificates/authority';
import { isWindows, need } from '../support/needs';
import {
  certificates,
  curl,
  jsonFlags,
  lastRow,
  newFolder,
  newProxy,
  plainServer,
  secureServer,
  tidyAfterAll,
} from './support';

tidyAfterAll();
const contentsOf = (dir: string) =>
  Object.fromEntries(readdirSync(dir).map((name) => [name, readFileSync(join(dir, name), 'utf8')]));
const modeOf = (...path: string[]) => statSync(join(...path)).mode & 0o777;
const expired = await makeAuthority('Old CA', { valid: [-9, -2] });

test('the first start makes a CA whose key only its owner can read, and later ones keep it', async () => {
  need(!isWindows, 'Linux or macOS, where a file has a mode');
  const dir = join(newFolder(), 'new', 'folder');
  const together = await Promise.all([newProxy({ dir }), newProxy({ dir })]);
  const made = contentsOf(dir);
  expect(Object.keys(made)).toEqual(['ca-key.pem', 'ca.pem', 'saved.json']);
  expect([modeOf(dir), modeOf(dir, 'ca-key.pem')]).toEqual([0o700, 0o600]);
  expect(new X509Certificate(made['ca.pem']).ca).toBe(true);
  const { url } = await secureServer();
  for (const proxy of together) expect((await curl(proxy, url)).code).toBe(0);

  chmodSync(join(dir, 'ca-key.pem'), 0o644);
  await newProxy({ dir });
  expect([contentsOf(dir), modeOf(dir, 'ca-key.pem')]).toEqual([made, 0o600]);
  expect(readFileSync((await newProxy()).caPath, 'utf8')).not.toBe(made['ca.pem']);
});

test('a folder of version 1 opens whole', async () => {
  const dir = newFolder();
  cpSync(new URL('fixtures/folder-v1', import.meta.url), dir, { recursive: true });
  // No key is kept in the repository. These two have the layout of version 1.
  writeFileSync(join(dir, 'ca.pem'), certificates.authority.pem);
  writeFileSync(join(dir, 'ca-key.pem'), certificates.authority.keyPem);
  const proxy = await newProxy({ dir });
  const { url, port } = await secureServer();
  const cart = await curl(
    proxy,
    ...jsonFlags('{"query":"query Cart { items }"}'),
    `${url}/graphql`,
  );
  expect(cart.out).toBe('empty cart');
  await curl(proxy, `https://localhost:${port}`);
  expect((await lastRow(proxy)).wire).toEqual({ resourceType: 'tunnel' });
});

const saved = (fields) => JSON.stringify({ format: 'slowscope-proxy', version: 1, ...fields });
test.each([
  [{ 'ca.pem': 'words' }, /ca\.pem is damaged/],
  [{ 'ca.pem': '' }, /ca\.pem is damaged/],
  [{ 'ca.pem': null }, /ca\.pem is missing/],
  [{ 'ca.pem': certificates.good.pem }, /not a CA’s certificate/],
  [{ 'ca-key.pem': certificates.good.keyPem.slice(0, 99) }, /ca-key\.pem is damaged/],
  [{ 'ca-key.pem': certificates.good.keyPem }, /is not the key of/],
  [{ 'ca-key.pem': null }, /ca-key\.pem is missing/],
  [{ 'ca.pem': expired.pem, 'ca-key.pem': expired.keyPem }, /ca\.pem expired on/],
  [{ 'saved.json': '{"format":' }, /saved\.json cannot be used. Line 1, column 11/],
  [{ 'saved.json': saved({ version: 2 }) }, /newer Slowscope \(version 2/],
  [{ 'saved.json': saved({ stored: { 'rules:proxy:': { version: 1, data: {} } } }) }, /a list/],
])('damage %# is one line, and changes nothing: $1', async (files, words) => {
  const dir = newFolder();
  await (await newProxy({ dir, trust: [] })).close();
  for (const [name, content] of Object.entries(files)) {
    if (content === null) rmSync(join(dir, name));
    else writeFileSync(join(dir, name), content);
  }
  const before = contentsOf(dir);
  const { message } = await newProxy({ dir, trust: [] }).catch((error) => error);
  expect(message).toMatch(words);
  expect(message).not.toContain('\n');
  expect(contentsOf(dir)).toEqual(before);
});

test('a busy port or a bad option is refused before anything is written', async () => {
  const dir = newFolder();
  const { port } = await plainServer();
  for (const [options, words] of [
    [{ port }, `cannot listen on 127.0.0.1:${port}: the port is in use`],
    [{ port: 1.5 }, 'whole number'],
    [{ host: '' }, 'must be an address'],
    [{ trust: ['words'] }, 'trust[0] cannot be trusted'],
  ]) {
    await expect(newProxy({ dir, trust: [], ...options })).rejects.toThrow(words);
  }
  expect(readdirSync(dir)).toEqual([]);
});
