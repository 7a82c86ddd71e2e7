/** A file's records as the log takes them, in slices that each fit in one call. */

import { MAX_BODY_BYTES } from '../../base/limits';
import { charsOf } from '../../protocol/body';
import { BODY_PARTS, type Bodies } from '../../protocol/records/body';
import { withCauseId } from '../../protocol/records/cause';
import type { Source } from '../../protocol/records/fields';
import type { Exchange, Put } from '../../protocol/records/tables';
import { capBody } from './body-cap';
import type { Recording } from './format';

export interface Slice {
  puts: Put[];
  /** Each of `puts`, written out. */
  putsJson: string[];
  /** By request id. */
  bodies: Record<string, Bodies>;
  chars: number;
}

/** A slice ends once it is past this, which leaves room for one more request and its bodies. */
const SLICE_CHARS = 4_000_000;
/** A panel takes in a slice's records in one task. */
const SLICE_RECORDS = 1000;
const MAX_BYTES_PER_CHAR = 3;

function withinCaps({ request, bodies }: Exchange): Exchange {
  const capped: Exchange = { request, bodies: {} };
  for (const part of BODY_PARTS) {
    const whole = bodies[part];
    if (!whole) continue;
    capped.bodies[part] = whole;
    if (charsOf(whole) * MAX_BYTES_PER_CHAR <= MAX_BODY_BYTES) continue;
    const { body, size, cut } = capBody(whole);
    capped.bodies[part] = body;
    if (!cut || part.startsWith('original')) continue;
    const info = part === 'request' ? 'requestBody' : 'responseBody';
    capped.request = { ...capped.request, [info]: { size, ...request[info], cut } };
  }
  return capped;
}

function* putsOf(recording: Recording): Generator<[Put, Bodies?]> {
  // Fresh ids keep a second import apart from the first, and both from any live document.
  const prefix = `file-${crypto.randomUUID().slice(0, 8)}`;
  const marked = <R extends Source & { id: string }>(record: R): R => ({
    ...withCauseId(record, (id) => `${prefix}/${id}`),
    id: `${prefix}/${record.id}`,
    documentId: record.documentId && `${prefix}/${record.documentId}`,
    imported: true,
  });
  const { animations, requests, inputs, observations, navigations } = recording;
  for (const record of navigations) yield [{ table: 'navigations', record: marked(record) }];
  for (const record of inputs) yield [{ table: 'inputs', record: marked(record) }];
  for (const record of animations) yield [{ table: 'animations', record: marked(record) }];
  for (const record of observations) yield [{ table: 'observations', record: marked(record) }];
  for (const exchange of requests) {
    const { request, bodies } = withinCaps(exchange);
    yield [{ table: 'requests', record: marked(request) }, bodies];
  }
}

const emptySlice = (): Slice => ({ puts: [], putsJson: [], bodies: {}, chars: 0 });

export function* slicesOf(recording: Recording): Generator<Slice> {
  let slice = emptySlice();
  for (const [put, own = {}] of putsOf(recording)) {
    const json = JSON.stringify(put);
    slice.puts.push(put);
    slice.putsJson.push(json);
    slice.chars += json.length;
    for (const body of Object.values(own)) {
      slice.bodies[put.record.id] = own;
      slice.chars += charsOf(body);
    }
    if (slice.chars < SLICE_CHARS && slice.puts.length < SLICE_RECORDS) continue;
    yield slice;
    slice = emptySlice();
  }
  if (slice.puts.length > 0) yield slice;
}
