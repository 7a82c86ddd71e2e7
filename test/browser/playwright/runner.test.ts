/** `slowscope/playwright/test` under Playwright's own runner, in a CommonJS and an ES module project. */
import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { isWindows, need } from '../../support/needs';
import { APP_ROUTES } from '../apps';
import { inspect, isFirefox } from '../support/browser';
import { quietOptions } from '../support/quiet';
import { serve } from '../support/server';
import { scratchProject } from './project';

const [, EXAMPLE] = /```ts\n(.*?)```/s.exec(readFileSync('docs/testing.md', 'utf8'));
const EXAMPLE_TITLE = /test\('(.*?)'/.exec(EXAMPLE)[1];

const FIXTURE_TESTS = `
import { expect, test } from 'slowscope/playwright/test';

test.use({ screenshot: 'only-on-failure', trace: 'retain-on-failure' });
test.use({ video: '${isWindows ? 'off' : 'retain-on-failure'}' });

test.describe(() => {
  test.use({ colorScheme: 'dark', scopeOptions: { date: '2030-01-31T12:00:00Z' } });
  test('options', async ({ context, page, scope }) => {
    await scope.setTimeDilation(50);
    await scope.setRules([{ match: { url: '*/api/*' }, action: { type: 'block' } }]);
    await page.goto('/plain');
    expect(context.pages()).toEqual([page]);
    expect(await page.evaluate(() => [
      innerWidth, matchMedia('(prefers-color-scheme: dark)').matches, navigator.userAgent, typeof gc,
      document.cookie, localStorage.user, new Date().getFullYear(),
    ])).toEqual([600, true, 'ours', 'function', 'session=c00kie-a1b2c3d4', 'ann', 2030]);
    await page.evaluate(() => { localStorage.user = 'bob'; document.cookie = 'left=over'; });
  });
});

test('isolated, and out of time', async ({ page, scope }) => {
  expect(await scope.requests()).toEqual([]);
  await page.goto('/plain');
  expect(await page.evaluate(() => [document.cookie, localStorage.user]))
    .toEqual(['session=c00kie-a1b2c3d4', 'ann']);
  await page.evaluate(() => fetch('/api/save?api_key=own-secret').then((answer) => answer.text()));
  await scope.requests();
  test.setTimeout(1);
  await new Promise(() => {});
});`;

const OTHER_BROWSER_TEST = `
import { test } from 'slowscope/playwright/test';
test.use({ browserName: 'webkit' });
test('webkit', async ({ page, scope }) => {});`;

const attached = ({ attachments }, wanted) => attachments.filter(({ name }) => name === wanted);
const recordingOf = (result) => readFileSync(attached(result, 'slowscope-recording')[0].path);
const expectArtifact = (result, name) =>
  expect(
    attached(result, name).map(({ path }) => readFileSync(path).length > 1000),
    name,
  ).toEqual([true]);

describe.skipIf(isFirefox)('under the runner', () => {
  const site = serve({
    ...APP_ROUTES,
    '/': (_request, response) => response.writeHead(302, { location: '/mui/production/' }).end(),
    '/plain': '<!doctype html><title>Plain</title>',
  });
  let project: ReturnType<typeof scratchProject>;
  let baseline: Record<string, object>;
  let results: Record<string, object>;

  afterAll(() => project?.remove());
  beforeAll(async () => {
    project = scratchProject();
    const cookie = { name: 'session', value: 'c00kie-a1b2c3d4', url: site.url() };
    const origin = { origin: site.url(''), localStorage: [{ name: 'user', value: 'ann' }] };
    const use = {
      baseURL: site.url(),
      viewport: { width: 600, height: 400 },
      userAgent: 'ours',
      storageState: 'state.json',
      launchOptions: { args: [...quietOptions('chrome').args, '--js-flags=--expose-gc'] },
    };
    const config = { use, workers: 1, snapshotPathTemplate: '{testDir}/pictures/{arg}{ext}' };
    project.write('package.json', '{}');
    project.write('playwright.config.ts', `export default ${JSON.stringify(config)};`);
    project.write('state.json', JSON.stringify({ cookies: [cookie], origins: [origin] }));
    project.write('a-example.spec.ts', EXAMPLE);
    await fetch(site.url('/mui/production/app.js'));
    baseline = await project.run('--update-snapshots');

    const early = EXAMPLE.replace('step(150)', 'step(50)').replace(EXAMPLE_TITLE, 'too early');
    project.write('b-early.spec.ts', early);
    project.write('c-modules/package.json', '{ "type": "module" }');
    project.write('c-modules/fixture.spec.ts', FIXTURE_TESTS);
    project.write('d-other.spec.ts', OTHER_BROWSER_TEST);
    results = await project.run();
  }, 180_000);

  test("the manual's example passes against the picture of an earlier run", () => {
    expect(baseline[EXAMPLE_TITLE]).toMatchObject({ message: '', status: 'passed' });
    expect(results[EXAMPLE_TITLE]).toMatchObject({
      message: '',
      status: 'passed',
      attachments: [],
    });
  });

  test('another step fails it, and the report has a recording that the panel opens', async () => {
    const result = results['too early'];
    expect(result.message).toMatch(/\d+ pixels .* are different/);
    const { scope } = await inspect();
    await scope.openRecording(recordingOf(result));
    expect(await scope.inputs()).toContainEqual(
      expect.objectContaining({ type: 'click', label: 'button "Open"' }),
    );
    expect((await scope.animations()).map(({ label }) => label)).toContain('dialog "Delete file"');
  });

  test("the config's and the test's options apply", () => {
    expect(results.options).toMatchObject({ message: '', status: 'passed', attachments: [] });
  });

  test('a test that times out has its recording too, with no secret, and its own artifacts', () => {
    const result = results['isolated, and out of time'];
    expect(result.status, result.message).toBe('timedOut');
    const text = recordingOf(result).toString();
    expect(text).toContain('/api/save?api_key=REDACTED');
    expect(text).not.toMatch(/own-secret|c00kie/);
    for (const name of ['screenshot', 'trace']) expectArtifact(result, name);
  });

  test('a test that times out has its video', () => {
    need(!isWindows, 'Linux or macOS, where a shell script can stand in for Playwright’s encoder');
    expectArtifact(results['isolated, and out of time'], 'video');
  });

  test('another browser is refused, with what to do', () => {
    expect(results.webkit.message).toMatch(/Chromium only.*webkit.*test\.skip/);
  });

  test('no profile is left', () => {
    expect(readdirSync(project.temporary).filter((name) => /chromium/i.test(name))).toEqual([]);
  });
});
