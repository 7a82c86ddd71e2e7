import type { Page } from 'puppeteer-core';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import type { Scope } from '../../../driver/puppeteer';
import { sharedTabs } from '../support/browser';
import { dropFile, fill, press, showRequest, showView } from '../support/gestures';
import { axeViolations, textOf } from '../support/panel';
import { serve } from '../support/server';
import { makeAuthority, makeServerIdentity, serveTls } from './authority';

const site = serve();
const tabs = sharedTabs();
const ca = await makeAuthority('Proxy <b>CA</b>');
const expiredServer = await makeServerIdentity({ issuer: ca, valid: [-9, -1] });
let page: Page;
let scope: Scope;
let panel: Page;

const shown = () => textOf(panel, '[data-view]');

beforeAll(async () => {
  ({ page, scope } = await tabs.inspect(site.page('')));
  panel = tabs.keep(await scope.openPanel());
  await showView(panel, 'certificates');
});

it('picks the CA among several, warns of the rest, and neither shows nor stores a key', async () => {
  await expect.poll(shown).toContain('Drop its certificate here');
  await dropFile(panel, 'all.pem', ca.keyPem + expiredServer.pem + ca.pem);
  await expect.poll(shown).toContain('holds a private key');
  expect(await textOf(panel, '.opened-certificate h2')).toBe('Proxy <b>CA</b>');
  await fill(panel, { certificate: 'localhost (not a CA)' });
  await expect.poll(shown).toMatch(/It expired on[\s\S]*not a certificate authority/);
  const everything = await panel.evaluate(async () =>
    JSON.stringify([
      document.documentElement.outerHTML,
      await chrome.storage.local.get(null),
      await chrome.storage.session.get(null),
    ]),
  );
  expect(everything).not.toContain(ca.keyPem.split('\n')[1]);
  expect(await axeViolations(panel)).toEqual([]);
  await press(panel, 'Close this file');
});

it('leads from a failed request to the guidance for its cause', async () => {
  const server = await serveTls(await makeServerIdentity());
  onTestFinished(server.close);
  await scope.clear();
  await page.evaluate((url) => fetch(url).catch(() => {}), `${server.url}/secret`);
  await showRequest(scope, panel, 'secret');
  await expect.poll(shown).toContain('The certificate is not trusted');
  await press(panel, 'How to fix it');
  await expect.poll(() => textOf(panel, '.certificate-problem')).toContain('export the proxy’s CA');
  expect(await textOf(panel, '.certificate-problem')).toContain(`GET ${server.url}/secret`);
  expect(await axeViolations(panel)).toEqual([]);
});
