import type { RequestRecord } from '../../../core/protocol/records/request';

export const request = (fields: Partial<RequestRecord> = {}): RequestRecord => ({
  id: '1',
  kind: 'fetch',
  method: 'GET',
  url: 'https://shop.test/api/items',
  status: 200,
  state: 'done',
  startMs: 0,
  startEpochMs: Date.UTC(2024, 4, 1, 12),
  waitMs: 30,
  durationMs: 40,
  requestHeaders: [],
  responseHeaders: [],
  ...fields,
});

export const base64 = (...bytes: (number | string)[]) => ({
  base64: Buffer.concat(
    bytes.map((piece) => (typeof piece === 'string' ? Buffer.from(piece) : Buffer.of(piece))),
  ).toString('base64'),
});
