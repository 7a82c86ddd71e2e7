import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { type Certificate, safeName } from '../../core/network/certificates/certificate';
import { GUIDES, guideFor } from '../../core/network/certificates/guides/catalogue';
import { chromeOnLinux, chromeOnMacos } from '../../core/network/certificates/guides/chrome';
import { firefoxOnLinux } from '../../core/network/certificates/guides/firefox';
import type { Guide } from '../../core/network/certificates/guides/guide';
import { android } from '../../core/network/certificates/guides/phones';
import { curl, java, node, python } from '../../core/network/certificates/guides/programs';
import { dart } from '../../core/network/certificates/guides/runtimes';
import { parseProxyAddress } from '../../core/network/certificates/proxy-address';
import { readCertificates } from '../../core/network/certificates/read';
import {
  type Identity,
  makeAuthority,
  makeServerIdentity,
  serveTls,
} from '../browser/certificates/authority';
import { throwawayHome } from '../browser/certificates/home';
import { runShell, shellTextOf } from '../browser/certificates/run-steps';
import { need, needPrograms } from '../support/needs';

const PROXY = { host: '10.0.2.2', port: 8888 };
/** Each would leave a file in the throwaway home, or end a string, if it were taken for code. */
const HOSTILE_NAMES = [
  `$(touch ran) \`touch ran\` '; touch ran; ' "; touch ran; "`,
  'x\nPEM\ntouch ran\n',
  `-n ../x & %PATH% ^ $env:x ’; '@ ''' \${x} \\ --> ]]> <a b="c">`,
  '证书 🔐',
];

const open = async ({ der }: Identity) =>
  (await readCertificates(new Uint8Array(der))).certificates[0];
const methodsOf = (guide: Guide, certificate: Certificate) =>
  guide.instructions(certificate, PROXY).methods;
const allCode = (certificate: Certificate) =>
  GUIDES.flatMap((guide) => methodsOf(guide, certificate))
    .flatMap(({ install, undo }) => [...install, ...undo])
    .flatMap(({ code }) => code ?? []);

function scriptsOf(guide: Guide, certificate: Certificate) {
  const method = methodsOf(guide, certificate).find(({ install }) => shellTextOf(install));
  return { install: shellTextOf(method?.install ?? []), undo: shellTextOf(method?.undo ?? []) };
}

function home() {
  const made = throwawayHome();
  onTestFinished(made.remove);
  return made;
}

const authority = await makeAuthority();
const plain = await open(authority);

describe('every guide', () => {
  it('has an undo for each way to install, and never turns verification off', () => {
    for (const guide of GUIDES) {
      for (const { undo } of methodsOf(guide, plain)) expect(undo).not.toEqual([]);
      expect(JSON.stringify(guide.instructions(plain, PROXY))).not.toMatch(
        /badCertificateCallback|ignore-certificate|REJECT_UNAUTHORIZED|insecure/,
      );
    }
  });

  it('for this browser is the one that opens first', () => {
    expect(guideFor('Mozilla/5.0 (Windows NT 10.0) Firefox/153.0').title).toBe(
      'Firefox on Windows',
    );
    expect(guideFor('Mozilla/5.0 (Macintosh) Chrome/156.0').title).toBe('Chrome on macOS');
  });
});

describe.each(HOSTILE_NAMES)('a CA named %j', async (name) => {
  const hostile = await open(await makeAuthority(name));

  it('changes no command or snippet, but for a plain name, base64 and hex', () => {
    const blanked = (certificate: Certificate) =>
      allCode(certificate).map(({ text }) =>
        text
          .replaceAll(certificate.pem, 'PEM')
          .replaceAll(safeName(certificate), 'NAME')
          .replaceAll(certificate.sha1.replaceAll(':', ''), 'HASH'),
      );
    expect(safeName(hostile)).toMatch(/^[a-z][a-z0-9-]+$/);
    expect(hostile.pem).toMatch(
      /^-----BEGIN CERTIFICATE-----\n[\w+/=\n]+-----END CERTIFICATE-----\n$/,
    );
    expect(blanked(hostile)).toEqual(blanked(plain));
  });

  it('goes into and out of the stores of Chrome and Firefox, and runs nothing', async () => {
    needPrograms('certutil');
    const place = home();
    const profile = '.mozilla/firefox/a b.default';
    mkdirSync(join(place.home, profile), { recursive: true });
    await runShell(`certutil -d 'sql:${profile}' -N --empty-password`, place);
    for (const [guide, folder] of [
      [chromeOnLinux, '.local/share/pki/nssdb'],
      [firefoxOnLinux, profile],
    ] as const) {
      const { install, undo } = scriptsOf(guide, hostile);
      const list = `certutil -d 'sql:${folder}' -L`;
      expect(await runShell(install + list, place)).toMatch(
        new RegExp(`${safeName(hostile)} +C,,`),
      );
      expect(await runShell(undo + list, place)).not.toContain(safeName(hostile));
    }
    expect(readdirSync(place.home).sort()).toEqual(['.local', '.mozilla', 'profile']);
  });

  it('reaches the commands of macOS as one file', async () => {
    const place = home();
    const { install, undo } = scriptsOf(chromeOnMacos, hostile);
    const file = join(place.home, `${safeName(hostile)}.pem`);
    const printArguments = `sudo() { printf '%s\\n' "$@"; }\n`;
    const printed = await runShell(`${printArguments}${install}cat ./*.pem\n${undo}`, place);
    expect(printed).toContain(`System.keychain\n${file}\n${hostile.pem}security\nremove-trusted`);
    expect(readdirSync(place.home)).toEqual(['profile']);
  });
});

it('the steps for Chrome use the older database where there is one', async () => {
  needPrograms('certutil');
  const place = home();
  mkdirSync(join(place.home, '.pki/nssdb'), { recursive: true });
  const script = `${scriptsOf(chromeOnLinux, plain).install}certutil -d sql:.pki/nssdb -L`;
  expect(await runShell(script, place)).toContain(safeName(plain));
});

it('the steps for Node make a failing request succeed, until the undo', async () => {
  const hostile = await makeAuthority(HOSTILE_NAMES[0]);
  const server = await serveTls(await makeServerIdentity({ issuer: hostile }));
  onTestFinished(server.close);
  const place = home();
  const { install, undo } = scriptsOf(node, await open(hostile));
  const program = `fetch("${server.url}").then((r) => r.text(), (e) => e.cause.code).then(console.log)`;
  const request = `'${process.execPath}' -e '${program}'\n`;
  const printed = await runShell(request + install + request + undo + request, place);
  const failure = 'UNABLE_TO_VERIFY_LEAF_SIGNATURE';
  expect(printed.trim().split('\n')).toEqual([failure, 'ok', failure]);
  expect(readdirSync(place.home)).toEqual(['profile']);
});

const FETCH_IN_JAVA = `class Get { public static void main(String[] args) throws Exception {
  System.out.write(java.net.URI.create(args[0]).toURL().openStream().readAllBytes());
  System.out.flush();
} }`;
const FETCH_IN_PYTHON = `import sys, urllib.request as r; sys.stdout.buffer.write(r.urlopen(sys.argv[1]).read())`;

it.each([
  { guide: curl, program: 'curl', command: 'curl --silent --show-error' },
  { guide: python, program: 'python3', command: `python3 -c '${FETCH_IN_PYTHON}'` },
  { guide: java, program: 'javac', command: 'java profile/Get.java' },
])('the steps for $guide.title work, until the undo', async ({ guide, program, command }) => {
  needPrograms(program);
  // macOS has stand-ins for these that only offer to install them.
  need(spawnSync(program, ['--version']).status === 0, `a working ${program}`);
  const hostile = await makeAuthority(HOSTILE_NAMES[0]);
  const server = await serveTls(await makeServerIdentity({ issuer: hostile }));
  onTestFinished(server.close);
  const place = home();
  writeFileSync(join(place.profile, 'Get.java'), FETCH_IN_JAVA);
  const { install, undo } = scriptsOf(guide, await open(hostile));
  const request = `no_proxy='*' ${command} ${server.url} 2>&1 || true\n`;
  const printed = await runShell(`${install}${request}echo undone\n${undo}${request}`, place);
  expect(printed).toMatch(/^okundone\n.*(issuer certificate|certification path)/ms);
  expect(readdirSync(place.home)).toEqual(['profile']);
});

it('a proxy’s address is a host and a port, and nothing that could end a string', () => {
  expect(parseProxyAddress(' http://my-mac.local:8080/ ')).toEqual({
    host: 'my-mac.local',
    port: 8080,
  });
  expect(parseProxyAddress('[::1]:1')).toEqual({ host: '[::1]', port: 1 });
  for (const bad of ['', 'host', ':80', 'a:0', 'a:65536', "a';b:80", '$a:80', 'a:80\nb:80']) {
    expect(parseProxyAddress(bad)).toBeUndefined();
  }
});

it('the Android steps keep an app’s own config and tell of its pins; the Dart steps tell of isolates', () => {
  const wordsOf = (guide: Guide) => JSON.stringify(guide.instructions(plain, PROXY));
  expect(wordsOf(android)).toMatch(
    /merge <debug-overrides> into it.*bypasses the pins in that config/,
  );
  expect(wordsOf(dart)).toContain('each other isolate');
});
