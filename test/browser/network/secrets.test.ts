import { expect, test } from 'vitest';
import { sharedTabs } from '../support/browser';
import { serve } from '../support/server';

const TOKEN = 'Qk7wTokn+a1/b2c3d4e5=';
const PNG = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0, 0xff, 0x25, 0x34, 0x31];
const twice = encodeURIComponent(encodeURIComponent(TOKEN));

const site = serve({
  '/login': (_, response) =>
    response
      .writeHead(200, {
        'set-cookie': ['sid=Qk7wCookie81x2y3', 'lang=en'],
        'content-type': 'application/json',
      })
      .end(
        `{"said":"t\\u003d${TOKEN.replace('/', '\\/')}","user":"Qk7wCookie81x2y3","lang":"en","id":12345678901234567890}`,
      ),
  '/away': (_, response) =>
    response.writeHead(302, { location: `/there.json?next=${twice}` }).end(),
  '/there.json': '{}',
});
const tabs = sharedTabs();

test('neither export holds a secret that the page sent, and all else is whole', async () => {
  const { page, scope } = await tabs.inspect();
  await page.goto(`${site.page('<p>Signed in</p>')}?from=${twice}`);
  await page.evaluate(
    async (token, png) => {
      const send = async (url, init) => (await fetch(url, init)).text();
      await send('/login', {
        method: 'POST',
        body: new URLSearchParams({ password: 'Qk7w pass' }),
      });
      await send('/away', {
        headers: { Authorization: `Bearer ${token}`, 'X-Auth-Key': 'Qk7wKey' },
      });
      const form = new FormData();
      form.append('note', `${token} and Qk7w pass`);
      form.append('picture', new Blob([new Uint8Array(png)], { type: 'image/png' }), 'a.png');
      await send('/there.json?upload', { method: 'POST', body: form });
      document.body.animate({ opacity: [0, 1] }, { id: token, duration: 5000 });
    },
    TOKEN,
    PNG,
  );
  await expect.poll(async () => (await scope.animations()).length).toBe(1);
  const entryFor = (har, end) => har.log.entries.find(({ request }) => request.url.endsWith(end));
  await expect
    .poll(async () => entryFor(await scope.har(), 'upload')?.request.postData?.text)
    .toBeTruthy();

  const recording = async (options?) => Buffer.from(await scope.saveRecording(options)).toString();
  expect(await recording({ sanitize: false })).toMatch(/Qk7wTokn/);
  const saved = await recording();
  const har = await scope.har();
  expect(saved + JSON.stringify(har)).not.toContain('Qk7w');
  expect(entryFor(har, '/away').response.redirectURL).toMatch(/next=REDACTED$/);
  expect(entryFor(har, '/login').response.content.text).toBe(
    '{"said":"t\\u003dREDACTED","user":"REDACTED","lang":"en","id":12345678901234567890}',
  );
  const { bodies } = JSON.parse(saved).requests.find(({ request }) =>
    request.url.endsWith('upload'),
  );
  for (const base64 of [entryFor(har, 'upload').request.postData.text, bodies.request.base64]) {
    const form = Buffer.from(base64, 'base64');
    expect(String(form)).toContain('\r\n\r\nREDACTED and REDACTED\r\n');
    expect(form.includes(Buffer.from(PNG))).toBe(true);
  }
});
