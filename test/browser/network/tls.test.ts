import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { createSecureServer } from 'node:http2';
import type { Browser, Page } from 'puppeteer-core';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { bodyText } from '../../../core/protocol/body';
import type { Scope } from '../../../driver/puppeteer';
import { makeCertificates, serveTls } from '../certificates/authority';
import { homeThatTrusts, needTrustStore } from '../certificates/home';
import { attach, isFirefox, launchBrowser } from '../support/browser';
import { serveRequests } from './server';

const PROBLEMS = {
  selfSigned: 'untrusted',
  unknownAuthority: 'untrusted',
  expired: 'expired',
  wrongHost: 'wrong-host',
};
const servers = {};
let certificates: Awaited<ReturnType<typeof makeCertificates>>;
let home: ReturnType<typeof homeThatTrusts>;
let site: Awaited<ReturnType<typeof serveRequests>>;
let browser: Browser;

beforeAll(async () => {
  certificates = await makeCertificates();
  for (const name of ['good', ...Object.keys(PROBLEMS)]) {
    servers[name] = await serveTls(certificates[name]);
  }
  site = await serveRequests();
  home = homeThatTrusts(certificates.authority);
  browser = await launchBrowser(home.launchOptions);
});

beforeEach(needTrustStore);

afterAll(async () => {
  await browser?.close();
  for (const server of [site, ...Object.values(servers)]) server.close();
  home.remove();
});

describe.each([false, true])('with wire details %s', (wireDetails) => {
  let page: Page;
  let scope: Scope;
  beforeAll(async () => {
    page = await browser.newPage();
    scope = await attach(page, { wireDetails });
    await page.goto(site.url);
  });

  async function ask(url: string, init = {}) {
    await scope.clear();
    await page.evaluate((...args) => fetch(...args).then(String, String), url, init);
    const requests = (await scope.requests()).filter((request) => request.url.startsWith(url));
    expect(requests).toHaveLength(1);
    return requests[0];
  }

  test.each(Object.entries(PROBLEMS))('%s is %s', async (name, certificateProblem) => {
    expect(await ask(servers[name].url)).toMatchObject({ state: 'failed', certificateProblem });
  });

  test("a preflight's bad certificate is its request's", async () => {
    const request = await ask(servers.expired.url, { method: 'PUT' });
    expect(request.certificateProblem).toBe('expired');
  });

  test('no other failure is blamed on a certificate', async () => {
    const closed = await serveTls(certificates.good);
    closed.close();
    for (const [url, init] of [
      [closed.url],
      [servers.good.url, { credentials: 'include' }],
      [site.url.replace('http', 'https')],
    ]) {
      const { state, certificateProblem } = await ask(url, init);
      expect([state, certificateProblem]).toEqual(['failed', undefined]);
    }
  });

  test.runIf(wireDetails && isFirefox)('the chain ends in the locally trusted root', async () => {
    const sha256 = (name) => new X509Certificate(certificates[name].pem).fingerprint256;
    expect((await ask(servers.good.url)).wire.chain).toMatchObject([
      { subject: 'CN=localhost', sha256: sha256('good') },
      { sha256: sha256('authority'), builtInRoot: false },
    ]);
  });

  // Only Chromium sends a stream, and only over HTTP/2.
  test.runIf(wireDetails && !isFirefox)('a stream as body is sent whole, and logged', async () => {
    const { pem: cert, keyPem: key } = certificates.good;
    const server = createSecureServer({ cert, key }, async (request, response) => {
      response.setHeader('access-control-allow-origin', '*');
      response.end(Buffer.concat(await request.toArray()));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const echoed = await page.evaluate(async (url) => {
      const init = { method: 'POST', body: new Blob(['up']).stream(), duplex: 'half' };
      return (await fetch(url, init)).text();
    }, `https://127.0.0.1:${server.address().port}`);
    server.close();
    const { id } = (await scope.requests()).at(-1);
    expect([echoed, bodyText((await scope.bodies(id)).request)]).toEqual(['up', 'up']);
  });
});
