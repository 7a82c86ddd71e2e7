import type { RequestRecord } from '../../../core/protocol/records/request';

let count = 0;

export const request = (fields: Partial<RequestRecord> = {}): RequestRecord => ({
  id: `request:${++count}`,
  kind: 'fetch',
  method: 'GET',
  url: `http://127.0.0.1/api/${count}`,
  status: 200,
  state: 'done',
  startMs: 0,
  startEpochMs: 0,
  requestHeaders: [],
  responseHeaders: [],
  ...fields,
});
