import { test } from 'vitest';
import { clearSharedCookies, closeSharedBrowser } from './browser';

// A worker's fixture is the only code that Vitest runs, and waits for, when the worker ends.
// biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's needs from this pattern.
const inWorker = test.extend('clearCookies', { scope: 'worker' }, ({}, { onCleanup }) => {
  onCleanup(closeSharedBrowser);
  return clearSharedCookies;
});

// Cookies ignore ports, so one file's would reach the next file's server.
inWorker.afterAll(({ clearCookies }) => clearCookies());
