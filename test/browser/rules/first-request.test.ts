import { expect, onTestFinished, test } from 'vitest';
import { inspect } from '../support/browser';
import { serve } from '../support/server';

const site = serve({ '/who': 'the server' });
const ASKING = `<script>window.answer = fetch('/who').then((response) => response.text())</script>`;

test("each site's saved rules hold from the first request, and no other site's do", async () => {
  const { page, scope } = await inspect(site.page(''));
  const panel = await scope.openPanel();
  const hosts = ['one.localhost', 'two.localhost'];
  const keys = hosts.map((host) => `rules:${site.url('', host)}`);
  onTestFinished(async () => {
    await panel.evaluate((keys) => chrome.storage.local.remove(keys), keys);
    await panel.close();
  });
  for (const [index, body] of hosts.entries()) {
    const rule = {
      id: `saved-${index}`,
      match: { url: '*/who' },
      action: { type: 'mock', status: 200, body },
    };
    const item = { [keys[index]]: { version: 1, data: { paused: false, rules: [rule] } } };
    await panel.evaluate((item) => chrome.storage.local.set(item), item);
  }
  const isExpected = (host) =>
    panel.evaluate(
      async (host) =>
        (await chrome.declarativeNetRequest.getSessionRules()).some(({ condition }) =>
          condition.urlFilter?.includes(host),
        ),
      host,
    );

  await page.bringToFront();
  for (const host of [...hosts, hosts[0]]) {
    await expect.poll(() => isExpected(host)).toBe(true);
    await page.goto(site.page(ASKING, host));
    expect(await page.evaluate('answer')).toBe(host);
  }
  await page.goto(site.page(ASKING));
  expect(await page.evaluate('answer')).toBe('the server');
});
