/** The built command, and the manual's example, run as a user runs them. */
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, expect, test } from 'vitest';
import { SLIDES } from './film/pages';
import { browserName } from './support/browser';
import { serve } from './support/server';

const site = serve({
  '/': `<!doctype html><style>@keyframes grow { to { width: 90px } }</style>
    <div id="bar" style="width: 9px; animation: grow 300ms">.</div><script>fetch('/data.json');
    fetch('/data.json?next=' + encodeURIComponent('/?t=tok3n-a1b2c3d4'), {
      method: 'POST', body: '{"token":"tok3n-a1b2c3d4"}' })</script>`,
  '/menu': `<!doctype html><style>#menu { height: 9px; transition: height 100ms } .open { height: 90px !important }</style>
    <a id="again" href="/menu?again" style="display: block">Again</a>
    <button id="open" hidden onclick="menu.className = 'open'; fetch('/data.json?api_key=own-secret')">Open</button>
    <div id="menu">.</div><script>document.getElementById('open').hidden = !location.search</script>`,
  '/cut': (request) => request.socket.destroy(),
  '/data.json': '{"ok":true}',
});
const folder = mkdtempSync(join(tmpdir(), 'slowscope-command-'));
afterAll(() => rmSync(folder, { recursive: true }));

const node = (...args) => promisify(execFile)(process.execPath, args, { cwd: folder });
const slowscope = (...args) =>
  node(resolve('dist/driver/cli.js'), ...args, '--browser', browserName);
const read = (name) => readFileSync(join(folder, name), 'latin1');

test('record prints what it saw but no secret, and saves a HAR and a picture of the panel', async () => {
  const { stdout } = await slowscope(
    'record',
    site.url('/?api_key=own-secret'),
    '--seconds',
    '1',
    '--dilation',
    '2',
    '--har',
    'out.har',
    '--screenshot',
    'out.png',
    '--fail-on',
    'cut-short',
  );
  expect(stdout).toMatch(/Page load at .*\n( .*\n)*.* 300 ms +ease +css-animation grow on div#bar/);
  expect(stdout).toMatch(/GET \/data\.json .* 200 +fetch http/);
  expect(stdout).toMatch(/layout-property +div#bar/);
  expect(stdout).toContain('/?api_key=REDACTED');
  expect(stdout).toContain('/data.json?next=%2F%3Ft%3DREDACTED');
  expect(stdout).not.toMatch(/tok3n|own-secret/);
  const { entries } = JSON.parse(read('out.har')).log;
  expect(entries.find(({ request }) => request.url.endsWith('.json')).response.content.text).toBe(
    '{"ok":true}',
  );
  expect(read('out.png').slice(1, 4)).toBe('PNG');
});

test('record clicks in turn, prints JSON alone, and exits with 3 at a finding', async () => {
  const flags = '--click #again --click #open --seconds 0.5 --json --har clicked.har'.split(' ');
  const { code, stdout, stderr } = await slowscope(
    'record',
    site.url('/menu'),
    ...flags,
    '--fail-on',
    'too-many,layout-property',
  ).catch((error) => error);
  expect(code, stderr).toBe(3);
  const { url, inputs, animations, requests, findings } = JSON.parse(stdout);
  const clicks = inputs.filter(({ type }) => type === 'click');
  expect(clicks.map(({ label }) => label)).toEqual(['link "Again"', 'button "Open"']);
  const cause = { kind: 'input', id: clicks[1].id };
  expect(url).toBe(site.url('/menu?again'));
  expect(animations).toMatchObject([{ name: 'height', durationMs: 100, cause }]);
  expect(requests.at(-1)).toMatchObject({ url: site.url('/data.json?api_key=REDACTED'), cause });
  expect(findings).toContainEqual(expect.objectContaining({ rule: 'layout-property' }));
  expect(stderr).toMatch(/--fail-on matches 1 finding:\n +layout-property div#menu/);
  expect(read('clicked.har')).toContain('/data.json');
});

test('film shows its progress, and saves a strip of one element from a click on', async () => {
  const flags = '--out out.png --seconds 0.2 --fps 20 --click #go --selector #stage'.split(' ');
  const { stdout, stderr } = await slowscope('film', site.page(SLIDES), ...flags);
  expect(stderr).toMatch(/Filming █+░+ 40% \(2\/5 frames\)[\s\S]*█ 100%/);
  expect(stdout).toContain('Saved 5 frames to out.png');
  const png = readFileSync(join(folder, 'out.png'));
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([5 * 401, 121]);
});

test('record’s error has no secret', async () => {
  const { stderr } = await slowscope('record', site.url('/cut?api_key=own-secret')).catch(
    (error) => error,
  );
  expect(stderr).toMatch(/Could not load .*api_key=REDACTED/);
  expect(stderr).not.toContain('own-secret');
});

test("path prints this browser's build, and a wrong argument exits with 2", async () => {
  const manifest = JSON.parse(
    readFileSync(join((await slowscope('path')).stdout.trim(), 'manifest.json'), 'utf8'),
  );
  expect(Object.keys(manifest.background)).toEqual([
    browserName === 'chrome' ? 'service_worker' : 'scripts',
  ]);
  await expect(slowscope('record', '--dilation', '500')).rejects.toMatchObject({
    code: 2,
    stderr: expect.stringContaining('from 0.1 to 100'),
  });
});

test("the manual's example runs", async () => {
  const [, example] = /```js\n(.*?)```/s.exec(readFileSync('docs/puppeteer.md', 'utf8'));
  writeFileSync(join(folder, 'example.mjs'), example);
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(resolve('.'), join(folder, 'node_modules/slowscope'), 'junction');
  const { stdout } = await node('example.mjs', site.url(), browserName);
  expect(stdout).toBe('css-animation on div#bar: 300 ms\nlayout-property on div#bar\n');
  expect(read('at-150-ms.png').slice(1, 4)).toBe('PNG');
});
