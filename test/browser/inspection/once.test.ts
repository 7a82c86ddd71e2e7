/** A client that loses its line sends its unanswered calls again, under the same ids. */
import { expect, test } from 'vitest';
import { stopBackground } from '../support/background';
import { inspect } from '../support/browser';
import { serve } from '../support/server';
import { rawClient } from './raw-client';

const paid: string[] = [];
const site = serve({
  '/pay': (request, response) => response.end(String(paid.push(request.url))),
});

test('a replayed POST goes out once, through lost lines and a restart of the background', async () => {
  const { page, scope } = await inspect(site.page(''));
  await page.evaluate(() => fetch('/pay', { method: 'POST' }).then(({ status }) => status));
  const { id } = (await scope.requests()).find(({ method }) => method === 'POST');
  const { driverPage, tabId } = await rawClient(page);
  const replay = (callId: string) =>
    driverPage.evaluate(
      (tabId, callId, call) =>
        new Promise((resolve) => {
          const port = chrome.runtime.connect({ name: 'inspection' });
          port.onMessage.addListener(({ type, error }) => {
            if (type !== 'reply') return;
            port.disconnect();
            resolve(error ?? 'done');
          });
          port.postMessage({ type: 'open', tabId, options: {}, follow: false });
          port.postMessage({ type: 'call', callId, call });
        }),
      tabId,
      callId,
      {
        type: 'page',
        command: {
          type: 'resend',
          ids: [id],
          request: { method: 'POST', url: site.url(`/pay?${callId}`), headers: [] },
        },
      },
    );
  expect(await Promise.all([replay('a'), replay('a')])).toEqual(['done', 'done']);
  await stopBackground(page.browser());
  await scope.requests();
  expect([await replay('a'), await replay('b')]).toEqual(['done', 'done']);
  await expect.poll(() => paid.toSorted()).toEqual(['/pay', '/pay?a', '/pay?b']);
  expect((await scope.requests()).filter(({ resent }) => resent)).toHaveLength(2);
});
