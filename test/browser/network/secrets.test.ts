import { expect, test } from 'vitest';
import { jwt, KEYS } from '../../unit/secrets/made-up';
import { sharedTabs } from '../support/browser';
import { downloadBy } from '../support/downloads';
import { click, fill, press, showView } from '../support/gestures';
import { axeViolations, expectText } from '../support/panel';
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
  '/session.json': JSON.stringify({ access: jwt('a'), refresh: jwt('b'), expires_in: 3600 }),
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

test('the panel counts what it has blanked before it saves, and the recording opens', async () => {
  const { page, scope } = await tabs.inspect(site.page(`<button>${KEYS.openai}</button>`), {
    wireDetails: false,
  });
  const send = (url, body) =>
    page.evaluate(
      async (url, body) => (await fetch(url, { method: 'POST', body })).text(),
      url,
      JSON.stringify(body),
    );
  await page.click('button');
  await page.keyboard.press('Escape');
  await send('/session.json', { password: 'Escape' });
  await send('/there.json', { said: jwt('a') });
  await expect.poll(async () => (await scope.inputs()).map(({ key }) => key)).toContain('Escape');
  await expect
    .poll(async () => (await scope.requests()).map(({ state }) => state))
    .toEqual(['done', 'done']);

  const panel = tabs.keep(await scope.openPanel());
  await panel.setViewport({ width: 1200, height: 600 });
  const SHEET = ':popover-open .net-sheet';
  const save = async () =>
    String((await downloadBy(panel, () => click(panel, `${SHEET} button`, 'Save'))).bytes);
  await showView(panel, 'timeline');
  await press(panel, 'Save the recording');
  // The password, both tokens, and the key in the button's label.
  await expectText(panel, '4 values were blanked or left out.', SHEET);
  await expectText(panel, 'A secret with no telling name or shape can remain', SHEET);
  expect(await axeViolations(panel)).toEqual([]);
  await send('/there.json?late', { password: 'too late' });
  await expect.poll(async () => (await scope.requests()).length).toBe(3);
  const recording = await save();
  expect(recording).not.toMatch(/eyJ|sk-proj/);
  expect(JSON.parse(recording).requests).toHaveLength(2);

  await showView(panel, 'network');
  await fill(panel, { 'Filter requests': 'session' });
  await press(panel, 'Export as HAR');
  await expectText(panel, '4 values were', SHEET);
  await click(panel, `${SHEET} label`, 'Only the 1 request');
  await expectText(panel, '3 values were', SHEET);
  expect((await save()).match(/REDACTED/g)).toHaveLength(3);

  await scope.clear();
  await scope.openRecording(recording);
  expect(await scope.inputs()).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ type: 'click', label: 'button "REDACTED…"' }),
      expect.objectContaining({ key: 'Escape' }),
    ]),
  );
});
