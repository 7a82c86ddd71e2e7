/** A replay is sent with the options that its request had, also from a later document. */
import { expect, test } from 'vitest';
import { rawClient } from '../inspection/raw-client';
import { attach, newPage } from '../support/browser';
import { serve } from '../support/server';
import { loadFirst, WAYS } from '../support/ways';

const heard = [];
function answer(request, response) {
  const { url, method, headers } = request;
  const { cookie, referer, origin = '*', 'sec-fetch-mode': mode, 'x-mark': mark } = headers;
  const hasCookie = cookie?.includes('replayed=1') ?? false;
  if (method !== 'OPTIONS') heard.push({ url, method, hasCookie, referer, mode, mark });
  response
    .writeHead(url.includes('manual') ? 302 : 200, {
      location: '/api?followed',
      'cache-control': 'no-store',
      'access-control-allow-origin': origin,
      'access-control-allow-credentials': 'true',
      'access-control-allow-headers': 'x-mark',
    })
    .end();
}
const site = serve({ '/': '<!doctype html>', '/api': answer });
/** Another port is another origin, which is sent the same cookies. */
const other = serve({ '/api': answer });

async function sendAll(api) {
  // biome-ignore lint/suspicious/noDocumentCookie: the shortest way to set one.
  document.cookie = 'replayed=1; max-age=60';
  await fetch(`${api}?include`, { credentials: 'include' });
  await fetch(`${api}?default`);
  await fetch(new Request(`${api}?request`, { credentials: 'include' }));
  await fetch('/api?omit', { credentials: 'omit' });
  await fetch(`${api}?no-cors`, { mode: 'no-cors' });
  await fetch('/api?manual', { redirect: 'manual' });
  await fetch(`${api}?policy`, { referrerPolicy: 'unsafe-url' });
  await fetch('/api?no-referrer', { referrer: '' });
  await new Promise((onloadend) => {
    const xhr = Object.assign(new XMLHttpRequest(), { withCredentials: true, onloadend });
    xhr.open('GET', `${api}?xhr`);
    xhr.send();
  }).then(() => {});
  navigator.sendBeacon(`${api}?beacon`);
}

test.each([WAYS[0], WAYS[2]])('$name', async (way) => {
  const page = await newPage();
  if (way.isLate) await loadFirst(page, site.url(), way);
  const scope = await attach(page);
  if (!way.isLate) await page.goto(site.url());
  const { call } = await rawClient(page);
  const rowsOf = async () => (await scope.requests()).filter(({ url }) => url.includes('/api?'));
  async function replay({ id, method, url }, changes = {}) {
    const request = { method, url, headers: [], ...changes };
    await call({ type: 'page', command: { type: 'resend', ids: [id], request } });
    await expect.poll(() => heard.length, { interval: 10 }).toBeGreaterThan(0);
    return heard.splice(0)[0];
  }

  await page.evaluate(sendAll, other.url('/api'));
  await expect.poll(() => heard).toHaveLength(10);
  const first = heard.splice(0);
  expect(first.slice(0, 4).map(({ hasCookie }) => hasCookie)).toEqual([true, false, true, false]);
  const rows = await rowsOf();
  await page.goto(site.url('/'));
  await scope.requests();
  const again = [];
  for (const row of rows) again.push(await replay(row));
  expect(again).toEqual(first);

  const replayed = (await rowsOf()).find(({ resent }) => resent);
  expect(await replay(replayed)).toEqual(first[0]);
  const elsewhere = { url: other.url('/api?moved') };
  expect(await replay(rows[3], elsewhere)).toMatchObject({ hasCookie: false, mode: 'cors' });
  const marked = { headers: [['x-mark', 'm']] };
  expect(await replay(rows[4], marked)).toMatchObject({ mark: 'm', mode: 'cors' });

  // A secret that spells an option's value must not spoil the file.
  await page.evaluate(() =>
    fetch('/', { method: 'POST', body: '{"password":"unsafe-url"}' }).then(() => {}),
  );
  const recording = await scope.saveRecording();
  await scope.clear();
  await scope.openRecording(recording);
  expect(await replay((await rowsOf())[0])).toEqual(first[0]);
});
