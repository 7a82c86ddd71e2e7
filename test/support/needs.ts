/**
 * What a test needs of the machine. Call these inside a test or a `beforeEach`. Without it, the test
 * is skipped with the reason. `.ci/run` sets SLOWSCOPE_TEST_ALL, which makes it fail instead.
 */
import { once } from 'node:events';
import { createServer } from 'node:net';
import { TestRunner } from 'vitest';
import { findProgram, PROGRAMS } from './programs';

export const isWindows = process.platform === 'win32';

/** `what` completes the sentence "This test needs…". */
export function need(isThere: unknown, what: string): void {
  if (isThere) return;
  const test = TestRunner.getCurrentTest();
  if (process.env.SLOWSCOPE_TEST_ALL || !test) throw new Error(`This test needs ${what}.`);
  test.context.skip(`needs ${what}`);
}

export function needPrograms(...names: string[]): void {
  for (const name of names) {
    const path = findProgram(name);
    const { debian, conda, onWindows } = PROGRAMS[name];
    need(!isWindows || onWindows, `${name} on Linux or macOS`);
    need(path, `${name} (${debian ? `Debian's ${debian}` : `conda-forge's ${conda}`} package)`);
  }
}

/** Linux and Windows have every address from 127.0.0.1 up. macOS has only the first. */
export async function needLoopback(...addresses: string[]): Promise<void> {
  for (const address of addresses) {
    const server = createServer().listen(0, address);
    const isThere = await once(server, 'listening').catch(() => false);
    server.close();
    need(isThere, `the loopback address ${address}`);
  }
}
