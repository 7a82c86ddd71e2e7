import { X509Certificate } from 'node:crypto';
import type { Page } from 'puppeteer-core';
import { beforeAll, expect, it } from 'vitest';
import { GUIDES } from '../../../core/network/certificates/guides/catalogue';
import { readCertificates } from '../../../core/network/certificates/read';
import { makeAuthority } from '../certificates/authority';
import { isFirefox } from '../support/browser';
import { downloadBy } from '../support/downloads';
import { dropFile, fill, press, pressPaste } from '../support/gestures';
import { axeViolations, textOf } from '../support/panel';
import { memoryPanels } from './memory-panel';

const openPanel = memoryPanels();
const ca = await makeAuthority('Proxy <b>CA</b>');
let panel: Page;

const shown = () => textOf(panel, '[data-view]');
const hasLoadedLibrary = () => panel.evaluate(() => typeof Reflect.getMetadata === 'function');

beforeAll(async () => {
  ({ panel } = await openPanel('certificates'));
});

it('says what to do, and loads the X.509 library only for a file', async () => {
  await expect.poll(shown).toContain('Drop its certificate here');
  expect(await axeViolations(panel)).toEqual([]);
  expect(await hasLoadedLibrary()).toBe(false);
  await dropFile(panel, 'cacert.der', ca.der);
  await expect.poll(shown).toContain(new X509Certificate(ca.pem).fingerprint256);
  expect(await hasLoadedLibrary()).toBe(true);
  expect(await textOf(panel, '.opened-certificate h2')).toBe('Proxy <b>CA</b>');
  expect(await textOf(panel, '.opened-certificate .notice')).toBe('');
});

it('converts to PEM and to DER', async () => {
  const pem = await downloadBy(panel, () => press(panel, 'Save as PEM'));
  expect(pem.name).toMatch(/^proxy-b-ca-b-[0-9a-f]{8}\.pem$/);
  expect(String(pem.bytes)).toBe(ca.pem);
  await dropFile(panel, 'ca.pem', `\uFEFFMy CA\r\n${ca.pem.replaceAll('\n', '\r\n')}`);
  await expect.poll(() => textOf(panel, '.certificate-file')).toBe('ca.pem');
  expect((await downloadBy(panel, () => press(panel, 'Save as DER'))).bytes).toEqual(
    Buffer.from(ca.der),
  );
});

it('gives each guide with its undo, and fills in the proxy', async () => {
  expect(await shown()).toContain(isFirefox ? 'In Firefox’s settings' : 'Quit Chrome');
  const [certificate] = (await readCertificates(new Uint8Array(ca.der))).certificates;
  for (const { title, instructions } of GUIDES) {
    await fill(panel, { guide: title });
    const { methods } = instructions(certificate, { host: '127.0.0.1', port: 8080 });
    for (const { undo } of methods) await expect.poll(shown).toContain(undo[0].text);
  }
  await fill(panel, { proxy: "x';exit(1);'" });
  await expect.poll(shown).toContain('Enter the proxy as a host and a port');
  await fill(panel, { proxy: '192.168.1.20:8888' });
  await expect.poll(() => textOf(panel, 'pre')).toContain("'PROXY 192.168.1.20:8888'");
  expect(await textOf(panel, 'pre')).toContain(ca.pem);
  expect(await axeViolations(panel)).toEqual([]);
});

it('refuses a PKCS#12 file, and keeps what was open', async () => {
  await dropFile(panel, 'all.pem', ca.pem);
  await expect.poll(() => textOf(panel, '.certificate-file')).toBe('all.pem');
  await dropFile(panel, 'ca.p12', Buffer.from('308209e1020103308209a7', 'hex'));
  await expect.poll(shown).toContain('ca.p12: This is a PKCS#12 file');
  expect(await textOf(panel, '.certificate-file')).toBe('all.pem');
  await press(panel, 'Close this file');
});

it('opens pasted text', async () => {
  await dropFile(panel, 'ca.der', ca.der);
  await expect.poll(shown).toContain('Copy PEM');
  await press(panel, 'Copy PEM');
  await expect.poll(() => textOf(panel, '.certificate-actions')).toContain('Copied');
  await press(panel, 'Close this file');
  await pressPaste(panel);
  await expect.poll(shown).toMatch(/Pasted text[\s\S]*Proxy <b>CA/);
  await press(panel, 'Close this file');
});
