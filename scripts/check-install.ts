/**
 * `npm run check:install`: installs the package into empty folders, from its tarball and from its
 * git URL (so from the last commit), and there runs the command and type-checks a program.
 */
import assert from 'node:assert/strict';
import { exec } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import type { Har } from 'har-format';
import { provideBrowser } from './provide';

/** If the types were missing, and so `any`, the expected errors would not come. */
const PROGRAM = `import { type AnimationRecord, attach, launch } from 'slowscope/puppeteer';
import { startProxy } from 'slowscope/proxy';
const browser = await launch({ browser: 'chrome' });
const scope = await attach(await browser.newPage(), { wireDetails: false });
const animations: AnimationRecord[] = await scope.animations();
// @ts-expect-error: a dilation is a number.
const wrongArgument = () => scope.setTimeDilation('5');
// @ts-expect-error: a duration is a number.
const wrongField: string | undefined = animations[0]?.durationMs;
// @ts-expect-error: a HAR has no such field.
const wrongHar = (await scope.har()).entries;
await browser.close();
const proxy = await startProxy({ port: 0, dir: 'proxy-folder' });
// @ts-expect-error: a port is a number.
const wrongPort = () => startProxy({ port: '1' });
// @ts-expect-error: a status is a number.
const wrongStatus: string | undefined = (await proxy.requests())[0]?.status;
if (!(await fetch(proxy.panelUrl)).ok) throw new Error('The proxy serves no panel.');
await proxy.close();
`;

const execute = promisify(exec);
const run = (command: string, cwd: string): Promise<unknown> =>
  execute(command, { cwd, maxBuffer: 2 ** 26 });

async function checkInstall(folder: string, source: string, url: string): Promise<void> {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  await run(`npm install "${source}"`, folder);

  await run(`npx slowscope record ${url} --seconds 1 --har out.har`, folder);
  const { entries } = (JSON.parse(readFileSync(join(folder, 'out.har'), 'utf8')) as Har).log;
  const fetched = entries.find(({ request }) => request.url === `${url}data`);
  assert.equal(fetched?.response.content.text, 'hello');

  writeFileSync(join(folder, 'program.mts'), PROGRAM);
  const tsc = resolve('node_modules/.bin/tsc');
  await run(
    `"${tsc}" --strict --skipLibCheck --module nodenext --target es2022 program.mts`,
    folder,
  );
  await run('node program.mjs', folder);
  console.log(`Works when installed from ${source}`);
}

await provideBrowser('chrome');
const scratch = mkdtempSync(join(tmpdir(), 'slowscope-install-'));
const server = createServer(({ url }, response) => {
  response.setHeader('content-type', url === '/' ? 'text/html' : 'text/plain');
  response.end(url === '/' ? '<script>fetch("/data")</script>' : 'hello');
});
try {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  await run(`npm pack --pack-destination "${scratch}"`, '.');
  await checkInstall(join(scratch, 'tarball'), join(scratch, readdirSync(scratch)[0] ?? ''), url);
  await checkInstall(join(scratch, 'git'), `git+${pathToFileURL('.').href}`, url);
} finally {
  server.close();
  rmSync(scratch, { recursive: true, force: true });
}
