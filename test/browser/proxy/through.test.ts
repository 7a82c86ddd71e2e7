/** A real browser as the proxy's client, trusting its CA as a user would have it. */
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocketServer } from 'ws';
import { messagesOf } from '../../../core/network/requests/messages';
import { newProxy, secureServer, tidyAfterAll } from '../../proxy/support';
import { homeThatTrusts, needTrustStore } from '../certificates/home';
import { isFirefox, launchBrowser } from '../support/browser';

tidyAfterAll();

const PAGE = `<script>
  const first = (source) => new Promise((resolve) => (source.onmessage = ({ data }) => resolve(data)));
  window.heard = Promise.all([
    fetch('/data', { method: 'POST', body: 'asked' }).then((response) => response.text()),
    fetch('/mocked').then((response) => response.text()),
    first(new EventSource('/events')),
    first(new WebSocket('wss://' + location.host + '/socket')),
  ]);
</script>`;

function site({ url }, response) {
  if (url === '/') response.writeHead(200, { 'content-type': 'text/html' }).end(PAGE);
  else if (url !== '/events')
    response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync('real'));
  else response.writeHead(200, { 'content-type': 'text/event-stream' }).write('data: tick\n\n');
}

test('a browser’s HTTPS goes through the proxy, and one that refuses the CA is a row', async () => {
  needTrustStore();
  const { server, url } = await secureServer(site);
  new WebSocketServer({ server, perMessageDeflate: { threshold: 0 } }).on('connection', (socket) =>
    socket.send('hello'),
  );
  const [proxy, stranger] = [await newProxy(), await newProxy()];
  await proxy.setRules([
    { match: { url: `${url}/mocked` }, action: { type: 'mock', status: 200, body: 'mock' } },
    { match: { url: `*${new URL(url).host}/*` }, action: { type: 'delay', ms: 0 } },
    // Nothing that the browser asks for by itself may leave this machine.
    { match: { url: '*' }, action: { type: 'block' } },
  ]);
  await stranger.setRules([{ match: { url: '*' }, action: { type: 'block' } }]);
  const home = homeThatTrusts({ pem: readFileSync(proxy.caPath, 'utf8') });
  const extraPrefsFirefox = { 'network.proxy.allow_hijacking_localhost': true };
  const browser = await launchBrowser({ ...home.launchOptions, extraPrefsFirefox });
  onTestFinished(() => browser.close().then(home.remove));
  async function pageThrough(proxyServer: string) {
    const proxyBypassList = isFirefox ? undefined : ['<-loopback>'];
    return (await browser.createBrowserContext({ proxyServer, proxyBypassList })).newPage();
  }

  const page = await pageThrough(new URL(proxy.url).host);
  await page.goto(url);
  expect(await page.evaluate('heard')).toEqual(['real', 'mock', 'tick', 'hello']);
  const rows = await proxy.requests();
  const row = (path: string) => rows.find((each) => each.url.endsWith(path));
  expect(row('/data')).toMatchObject({ method: 'POST', status: 200, wire: { protocol: 'HTTP/2' } });
  expect(await proxy.bodies(row('/data').id)).toEqual({
    request: { text: 'asked' },
    response: { text: 'real' },
  });
  const messagesAt = async (path: string) =>
    messagesOf((await proxy.bodies(row(path).id)).messages);
  expect(await messagesAt('/events')).toMatchObject([{ data: 'tick' }]);
  await expect.poll(() => messagesAt('/socket')).toMatchObject([{ data: 'hello' }]);

  const refusing = await pageThrough(new URL(stranger.url).host);
  await refusing.goto(url).catch(() => {});
  await expect
    .poll(() => stranger.requests())
    .toContainEqual(expect.objectContaining({ url: `${url}/`, certificateProblem: 'untrusted' }));
});
