/** Has the browser work on a film's pixels, through the driver's page. */
import { randomUUID } from 'node:crypto';
import type { Browser } from 'puppeteer-core';
import type { Order, Output } from '../../core/film/jobs';
import { pack, unpack } from '../../core/film/parcel';
import type { DriverWindow } from '../../core/messages/driver-page';
import { driverPageOf } from '../driver-page';

export async function runJobIn(browser: Browser, { job, pictures }: Order): Promise<Output> {
  if (!browser.connected) {
    throw new Error('The browser is closed. A film is encoded and traced there, so do that first.');
  }
  const page = await driverPageOf(browser);
  const jobId = randomUUID();
  const { contents, pieces } = pack(pictures, (bytes) => Buffer.from(bytes).toString('base64'));
  for (const piece of pieces) {
    await page.evaluate(
      (...args) => (window as unknown as DriverWindow).slowscope.film.give(...args),
      jobId,
      piece,
    );
  }
  const reply = await page.evaluate(
    (...args) => (window as unknown as DriverWindow).slowscope.film.run(...args),
    jobId,
    job,
    contents,
  );
  if ('error' in reply) throw new Error(reply.error);
  const taken: string[] = [];
  while (taken.length < reply.pieceCount) {
    taken.push(
      await page.evaluate(
        (id) => (window as unknown as DriverWindow).slowscope.film.take(id),
        jobId,
      ),
    );
  }
  return { ...reply, files: unpack(reply.contents, taken, (text) => Buffer.from(text, 'base64')) };
}
