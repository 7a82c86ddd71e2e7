import { once } from 'node:events';
import { expect, test } from 'vitest';
import { PROXY_SITE } from '../../core/protocol/messages/proxy';
import { connect } from './panel-socket';
import {
  curl,
  lastRow,
  newFolder,
  newProxy,
  POLL,
  plainServer,
  runCurl,
  sharedProxy,
} from './support';

const proxy = await sharedProxy();
const plain = await plainServer();

test('it serves the panel’s files, and no others', async () => {
  const { origin } = new URL(proxy.panelUrl);
  const statusOf = async (...args: string[]) =>
    (await runCurl('--noproxy', '*', '--path-as-is', '-w', '%{http_code}', ...args)).out.slice(-3);
  const [, script] = /src="(.*?)"/.exec(await (await fetch(proxy.panelUrl)).text());
  expect(await statusOf(origin + script)).toBe('200');
  expect(await statusOf(`${origin}/assets/../manifest.json`)).toBe('404');
  expect(await statusOf('-H', 'Host: site.test', proxy.panelUrl)).toBe('403');
});

test('the socket wants the token, the panel’s own origin and its own host', async () => {
  await curl(proxy, plain.url);
  for (const hash of ['', '#token=wrong', `#token=${'a'.repeat(32)}`]) {
    const { socket, heard } = await connect(proxy.panelUrl.replace(/#.*/, hash));
    await once(socket, 'close');
    expect(heard).toEqual([{ type: 'ended', reason: expect.stringMatching(/no token/) }]);
  }
  const rebound = { origin: 'http://site.test', headers: { host: 'site.test' } };
  for (const options of [{ origin: 'http://site.test' }, { origin: undefined }, rebound]) {
    await expect(connect(proxy.panelUrl, options)).rejects.toThrow(/403/);
  }
});

test('a panel hears the state, without the key, and the log; it can search and resend', async () => {
  const { heard, call } = await connect(proxy.panelUrl);
  await curl(proxy, '-d', 'needle', plain.url);
  const { id } = await lastRow(proxy);
  expect((await call({ type: 'searchBodies', text: 'NEEDLE' })).result).toEqual([id]);
  expect(heard.find(({ type }) => type === 'state').state).toMatchObject({
    proxy: { caPath: proxy.caPath, certificateUrl: `${proxy.url}/slowscope-ca.crt` },
  });
  expect(JSON.stringify(heard)).not.toContain('PRIVATE KEY');
  expect(heard.flatMap(({ changes = [] }) => changes).at(-1).record).toMatchObject({ id });

  const request = { method: 'PUT', url: plain.url, headers: [], body: { text: 'again' } };
  await call({ type: 'page', command: { type: 'resend', ids: [id], request } });
  const again = await lastRow(proxy);
  expect(again).toMatchObject({ resent: true, status: 200 });
  expect(JSON.parse(again.bodies.response.text)).toMatchObject({ method: 'PUT', body: 'again' });
  expect((await call({ type: 'reload' })).error).toMatch(/has no page/);
});

test('a replay that is sent again on a new socket goes out once', async () => {
  const request = { method: 'POST', url: plain.url, headers: [], body: { text: 'pay' } };
  const replay = { type: 'page', command: { type: 'resend', ids: ['proxy:1'], request } };
  const posts = async () => (await proxy.requests()).filter(({ method }) => method === 'POST');
  const before = (await posts()).length;
  for (const callId of ['first', 'first', 'second']) {
    const { call, socket } = await connect(proxy.panelUrl);
    expect((await call(replay, callId)).error).toBeUndefined();
    socket.terminate();
  }
  expect(await posts()).toHaveLength(before + 2);
});

test('a message that is no JSON closes that socket alone', async () => {
  const { socket } = await connect(proxy.panelUrl);
  socket.send('{');
  expect((await once(socket, 'close'))[0]).toBe(1007);
  expect(await proxy.requests()).toEqual([]);
});

test('rules that a panel saves apply at once, and after a restart with no panel', async () => {
  const dir = newFolder();
  const first = await newProxy({ dir });
  const { call, heard } = await connect(first.panelUrl);
  const save = (status: number) => {
    const action = { type: 'mock', status, body: 'saved' };
    const rule = { id: 'saved-1', match: { url: '*' }, action };
    return call({ type: 'editSavedRules', site: PROXY_SITE, edit: { type: 'save', rule } });
  };
  await save(200);
  expect((await save(7)).error).toMatch(/action.status/);
  await first.setRules([]);
  expect((await curl(first, plain.url)).out).toBe('saved');
  await first.close();
  await expect.poll(() => heard.at(-1).reason, POLL).toBe('The proxy has stopped.');
  await expect(first.requests()).rejects.toThrow('This proxy is closed.');
  expect((await curl(await newProxy({ dir }), plain.url)).out).toBe('saved');
});
