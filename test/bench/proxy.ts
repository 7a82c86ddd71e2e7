/** The proxy's time against bare mockttp and mitmproxy, and its memory. Each runs as its own process. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { Agent, get, request } from 'node:http';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { connect } from 'node:tls';
import { MAX_PROXY_RECORDS } from '../../core/base/limits';
import { makeCertificates, serveTls } from '../browser/certificates/authority';
import { check, timeMs } from './stage';
import { inTurns, print } from './turns';

const REQUESTS = 2000;
const AT_A_TIME = 6;
const BODY = JSON.stringify({ text: 'x'.repeat(2037) });
const MEGABYTE = Buffer.alloc(2 ** 20, 0xfe);
const MAX_ADDED_MB = 200;

/** `/N` is a download of N megabytes. */
function answer({ url }, response) {
  const megabytes = Number(url.slice(1));
  if (megabytes) Readable.from(Array(megabytes).fill(MEGABYTE)).pipe(response);
  else response.writeHead(200, { 'content-type': 'application/json' }).end(BODY);
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** `command` is given the port. It is ready when it first prints. */
async function start(command: (port: string) => string[], caPath: string, env = {}) {
  const port = await freePort();
  const [program, ...args] = command(String(port));
  const child = spawn(program, args, {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  await once(child.stdout, 'data');
  const megabytes = (field: string) =>
    Number(readFileSync(`/proc/${child.pid}/status`, 'utf8').split(`${field}:`)[1].split('kB')[0]) /
    1024;
  const stop = () => once(child.kill() && child, 'exit');
  return { port, ca: readFileSync(caPath), megabytes, stop };
}

async function fetchAll({ port, ca }, url: string, count: number, bytesEach: number) {
  const { host, hostname } = new URL(url);
  const agent = new Agent({ keepAlive: true });
  agent.createConnection = (_options, done) => {
    request({ host: '127.0.0.1', port, method: 'CONNECT', path: host, agent: false })
      .on('connect', (_response, socket) =>
        done(null, connect({ socket, ca, servername: hostname })),
      )
      .end();
  };
  let left = count;
  async function work() {
    while (left-- > 0) {
      const [response] = await once(get(url.replace('https', 'http'), { agent }), 'response');
      let bytes = 0;
      await once(
        response.on('data', ({ length }) => (bytes += length)),
        'end',
      );
      check(bytes === bytesEach, `${bytesEach} bytes, not ${bytes}`);
    }
  }
  await Promise.all(Array.from({ length: AT_A_TIME }, work));
  agent.destroy();
}

async function withServer(work) {
  const dir = mkdtempSync(join(tmpdir(), 'slowscope-bench-'));
  const { authority, good } = await makeCertificates();
  const trust = join(dir, 'servers.pem');
  writeFileSync(trust, authority.pem);
  const server = await serveTls(good, answer);
  const slowscope = (...flags: string[]) =>
    start(
      (port) => [
        'node',
        'dist/driver/cli.js',
        'proxy',
        '--port',
        port,
        '--dir',
        dir,
        '--trust',
        trust,
        ...flags,
      ],
      join(dir, 'ca.pem'),
    );
  try {
    await work({ dir, trust, slowscope, url: server.url.replace('127.0.0.1', 'localhost') });
  } finally {
    server.close();
    rmSync(dir, { recursive: true, force: true });
  }
}

export const proxyTime = (rounds: number) =>
  withServer(async ({ dir, trust, slowscope, url }) => {
    const har = join(dir, 'log.har');
    const ours = await slowscope('--har', har);
    const proxies = {
      'bare mockttp': await start(
        (port) => ['node', 'test/bench/bare-mockttp.js', port, dir],
        join(dir, 'ca.pem'),
        { NODE_EXTRA_CA_CERTS: trust },
      ),
      Slowscope: ours,
    };
    const settings = [`confdir=${dir}`, `ssl_verify_upstream_trusted_ca=${trust}`, 'flow_detail=0'];
    if (spawnSync('mitmdump', ['--version']).error) console.log('\nmitmproxy is not installed.');
    else {
      proxies.mitmproxy = await start(
        (port) => [
          'mitmdump',
          '--listen-host',
          '127.0.0.1',
          '-p',
          port,
          ...settings.flatMap((each) => ['--set', each]),
        ],
        join(dir, 'mitmproxy-ca-cert.pem'),
        { PYTHONUNBUFFERED: '1' },
      );
    }
    const rivals = Object.entries(proxies).map(([name, proxy]) => [
      name,
      () => timeMs(() => fetchAll(proxy, url, REQUESTS, BODY.length)),
    ]);
    const figures = await inTurns(rounds, Object.fromEntries(rivals)).finally(() =>
      Promise.all(Object.values(proxies).map(({ stop }) => stop())),
    );
    const { entries } = JSON.parse(readFileSync(har, 'utf8')).log;
    const whole = entries.filter(({ response }) => response.content.text === BODY).length;
    check(whole === Math.min(REQUESTS * (rounds + 1), MAX_PROXY_RECORDS), 'every body in the log');
    print('2,000 HTTPS requests of 2 kB through a proxy, ms', figures, { Slowscope: 1.1 });
  });

export const proxyMemory = () =>
  withServer(async ({ slowscope, url }) => {
    if (!existsSync('/proc/self/status')) return console.log('\nMemory is measured on Linux only.');
    console.log('\nThe proxy’s peak memory, MB more than at rest');
    for (const [name, count, megabytes] of [
      ['A download of 400 MB', 1, 400],
      ['Ten of them', 10, 400],
      ['1,000 downloads of 1 MB', 1000, 1],
      ['20,000 requests of 2 kB', 10 * REQUESTS, 0],
      ['60,000 requests of 2 kB', 30 * REQUESTS, 0],
    ] as const) {
      const proxy = await slowscope();
      try {
        const restMb = proxy.megabytes('VmRSS');
        await fetchAll(proxy, `${url}/${megabytes}`, count, megabytes * 2 ** 20 || BODY.length);
        const addedMb = proxy.megabytes('VmHWM') - restMb;
        const verdict = `${addedMb < MAX_ADDED_MB ? 'meets' : 'MISSES'} < ${MAX_ADDED_MB}`;
        console.log(`  ${name.padEnd(34)}${addedMb.toFixed(0).padStart(9)}  ${verdict}`);
      } finally {
        await proxy.stop();
      }
    }
  });
