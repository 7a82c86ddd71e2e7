/** Runs the generated steps for this browser in a throwaway home, restarting it as they say to. */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { chromeOnLinux } from '../../../core/network/certificates/guides/chrome';
import { firefoxOnLinux } from '../../../core/network/certificates/guides/firefox';
import { readCertificates } from '../../../core/network/certificates/read';
import { need, needPrograms } from '../../support/needs';
import { attach, isFirefox, launchBrowser } from '../support/browser';
import { click, showRequest } from '../support/gestures';
import { textOf } from '../support/panel';
import { serve } from '../support/server';
import { makeAuthority, makeServerIdentity, serveTls } from './authority';
import { throwawayHome } from './home';
import { runShell, shellTextOf } from './run-steps';

const site = serve();

it('the steps for Linux make a failing request succeed, until the undo', async () => {
  need(process.platform === 'linux', 'Linux');
  needPrograms('sh', 'certutil');
  const authority = await makeAuthority(`Proxy "CA" $(exit 1)`);
  const server = await serveTls(await makeServerIdentity({ issuer: authority }));
  const place = throwawayHome();
  onTestFinished(server.close);
  onTestFinished(place.remove);
  const profile = join(place.home, '.mozilla/firefox/test.default');
  mkdirSync(profile, { recursive: true });
  const [certificate] = (await readCertificates(new Uint8Array(authority.der))).certificates;
  const { install, undo } = (isFirefox ? firefoxOnLinux : chromeOnLinux)
    .instructions(certificate, { host: '127.0.0.1', port: 8080 })
    .methods.find((method) => shellTextOf(method.install));

  async function request(inspectAfter?: (scope) => Promise<void>) {
    const browser = await launchBrowser({
      env: place.env,
      userDataDir: isFirefox ? profile : undefined,
    });
    try {
      const page = await browser.newPage();
      const scope = inspectAfter && (await attach(page));
      await page.goto(site.page(''));
      const answer = await page.evaluate(
        (url) =>
          fetch(url).then(
            (response) => response.text(),
            () => 'failed',
          ),
        `${server.url}/through`,
      );
      await inspectAfter?.(scope);
      return answer;
    } finally {
      await browser.close();
    }
  }

  async function seeInterception(scope) {
    const panel = await scope.openPanel();
    await showRequest(scope, panel, 'through');
    const details = () => textOf(panel, '.certificate-details');
    await expect.poll(details).toMatch(/locally trusted CA signed this connection: CN=.*Proxy/);
    await click(panel, '.certificate-details summary');
    expect(await details()).toContain(certificate.sha256);
  }

  expect(await request()).toBe('failed');
  await runShell(shellTextOf(install), place);
  // Only Firefox gives an extension the chain.
  expect(await request(isFirefox ? seeInterception : undefined)).toBe('ok');
  await runShell(shellTextOf(undo), place);
  expect(await request()).toBe('failed');
}, 120_000);
