/** From a file to an inspection's log. The whole file is checked before any of it is added. */
import { fromHar } from '../har/import';
import type { Call } from '../messages/client';
import { BODY_PARTS, type Bodies } from '../records/body';
import { withCauseId } from '../records/cause';
import type { Source } from '../records/fields';
import { type Exchange, type Put, TABLES } from '../records/tables';
import { capBody } from './body-cap';
import { isRecording, parseRecording, type Recording } from './format';
import { type FileContent, readJsonFile } from './json-file';

/** A slice ends once it is past this, which leaves room for one more request and its bodies. */
const SLICE_CHARS = 4_000_000;

function harAsRecording(json: unknown): Recording {
  return { animations: [], requests: fromHar(json), inputs: [], observations: [], navigations: [] };
}

export function readHar(content: FileContent): Recording {
  const json = readJsonFile(content);
  if (isRecording(json)) throw new Error('This is a Slowscope recording, not a HAR file.');
  return harAsRecording(json);
}

export const readSavedRecording = (content: FileContent): Recording =>
  parseRecording(readJsonFile(content));

/** A HAR file or a recording, whichever it turns out to be. */
export function readEitherFile(content: FileContent): Recording {
  const json = readJsonFile(content);
  return isRecording(json) ? parseRecording(json) : harAsRecording(json);
}

function withinCaps({ request, bodies }: Exchange): Exchange {
  const capped: Exchange = { request: { ...request }, bodies: {} };
  for (const part of BODY_PARTS) {
    const whole = bodies[part];
    if (!whole) continue;
    const { body, size, cut } = capBody(whole);
    capped.bodies[part] = body;
    const info = part === 'request' ? 'requestBody' : 'responseBody';
    if (cut && !part.startsWith('original')) capped.request[info] = { size, ...request[info], cut };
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

/** `onProgress` hears, between slices, the share of the records that are in, from 0 to 1. */
export async function addToLog(
  call: Call,
  recording: Recording,
  onProgress?: (share: number) => void,
): Promise<void> {
  const total = TABLES.reduce((sum, table) => sum + recording[table].length, 0);
  let added = 0;
  let puts: Put[] = [];
  let bodies: Record<string, Bodies> = {};
  let chars = 0;
  for (const [put, own = {}] of putsOf(recording)) {
    puts.push(put);
    chars += JSON.stringify(put).length;
    for (const body of Object.values(own)) {
      bodies[put.record.id] = own;
      chars += ('text' in body ? body.text : body.base64).length;
    }
    if (chars < SLICE_CHARS) continue;
    await call({ type: 'import', puts, bodies });
    added += puts.length;
    onProgress?.(added / total);
    puts = [];
    bodies = {};
    chars = 0;
  }
  if (puts.length > 0) await call({ type: 'import', puts, bodies });
}
