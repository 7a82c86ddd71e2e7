/** `slowscope/playwright/test` with `connectOptions`, against Playwright's own server. */
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { chromium } from '@playwright/test';
import { expect, onTestFinished, test } from 'vitest';
import { findBrowser } from '../../../driver/browsers/find';
import { isFirefox } from '../support/browser';
import { quietOptions } from '../support/quiet';
import { scratchProject } from './project';

const SPEC = `
import { test as plain } from './node_modules/slowscope/node_modules/@playwright/test';
import { test } from 'slowscope/playwright/test';
plain('plain', async ({ browser }) => {});
test('ours', async ({ browser }) => {});
test('scope', async ({ scope }) => {});`;

test.skipIf(isFirefox)('the server gets the launch options, and scope says why not', async () => {
  const server = await chromium.launchServer({
    host: '127.0.0.1',
    executablePath: findBrowser('chrome'),
    args: quietOptions('chrome').args,
  });
  onTestFinished(() => server.close());
  const endpoint = new URL(server.wsEndpoint());
  const port = Number(endpoint.port);
  const sent = [];
  const relay = createServer((client) => {
    client.once('data', (head) => {
      const [, json = '{}'] = /^x-playwright-launch-options: (.*)/im.exec(`${head}`) ?? [];
      const { tracesDir, artifactsDir, handleSIGINT, ...options } = JSON.parse(json);
      sent.push(options);
    });
    const upstream = connect(port, '127.0.0.1');
    for (const socket of [client, upstream]) socket.on('error', () => {});
    client.pipe(upstream).pipe(client);
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void relay.close());
  endpoint.port = relay.address().port;

  const project = scratchProject();
  onTestFinished(project.remove);
  const use = {
    connectOptions: { wsEndpoint: endpoint.href },
    channel: 'chrome-beta',
    launchOptions: { args: ['--name=Zoë 日本'], env: { LEVEL: 1 }, ignoreDefaultArgs: true },
  };
  project.write('package.json', '{}');
  project.write('playwright.config.ts', `export default ${JSON.stringify({ use, workers: 1 })};`);
  project.write('remote.spec.ts', SPEC);
  const results = await project.run();

  expect(results.ours).toMatchObject({ message: '', status: 'passed' });
  expect(sent[0]).toMatchObject({ channel: 'chrome-beta', args: use.launchOptions.args });
  expect(sent[1]).toEqual(sent[0]);
  expect(results.scope.message).toContain('scope does not work with connectOptions');
});
