/** The answers that the demo's buttons ask for. */
import type { ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';

const GOOD_MS = 150;
const SAVE_MS = 400;
const SLOW_MS = 1500;
const WORD_MS = 160;
const SENTENCE = 'This answer comes one word at a time, and the log grows with it.';
const TRACKS = 'Ebb,Slack Water,Neap,Undertow,Drift,Swell,Spindrift,Flood,Still'.split(',');

function json(response: ServerResponse, status: number, body: object): void {
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
}

export const API: Record<string, (response: ServerResponse) => Promise<void>> = {
  async '/api/save'(response) {
    await sleep(SAVE_MS);
    json(response, 200, { saved: true });
  },
  async '/api/good'(response) {
    await sleep(GOOD_MS);
    const tracks = TRACKS.map((title, index) => ({ number: index + 1, title }));
    json(response, 200, { title: 'Slow Tide', inStock: false, tracks });
  },
  async '/api/slow'(response) {
    await sleep(SLOW_MS);
    json(response, 200, { message: `That took ${SLOW_MS} ms.` });
  },
  async '/api/failing'(response) {
    await sleep(GOOD_MS);
    json(response, 500, { error: 'The order could not be placed.' });
  },
  async '/api/streaming'(response) {
    // Without nosniff, a browser holds back the first kilobyte of plain text to guess its type.
    response.writeHead(200, {
      'content-type': 'text/plain; charset=utf-8',
      'x-content-type-options': 'nosniff',
    });
    for (const word of SENTENCE.split(' ')) {
      if (response.destroyed) return;
      response.write(`${word} `);
      await sleep(WORD_MS);
    }
    response.end();
  },
};
