/** Has the browser work on a film's pixels, through the driver's page. */
import { randomUUID } from 'node:crypto';
import type { Order, Output } from '../../../core/motion/film/jobs';
import { type FilmWindow, pack, unpack } from '../../../core/motion/film/parcel';
import type { DrivenBrowser } from '../adapter';

export async function runJobIn(browser: DrivenBrowser, { job, pictures }: Order): Promise<Output> {
  if (!browser.isOpen()) {
    throw new Error('The browser is closed. A film is encoded and traced there, so do that first.');
  }
  const evaluate = await browser.driverPage();
  const jobId = randomUUID();
  const { contents, pieces } = pack(pictures, (bytes) => Buffer.from(bytes).toString('base64'));
  for (const piece of pieces) {
    await evaluate(
      (...args) => (window as unknown as FilmWindow).slowscope.film.give(...args),
      jobId,
      piece,
    );
  }
  const reply = await evaluate(
    (...args) => (window as unknown as FilmWindow).slowscope.film.run(...args),
    jobId,
    job,
    contents,
  );
  if ('error' in reply) throw new Error(reply.error);
  const taken: string[] = [];
  while (taken.length < reply.pieceCount) {
    taken.push(
      await evaluate((id) => (window as unknown as FilmWindow).slowscope.film.take(id), jobId),
    );
  }
  return { ...reply, files: unpack(reply.contents, taken, (text) => Buffer.from(text, 'base64')) };
}
