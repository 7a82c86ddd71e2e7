/** A whole log as a file: the five tables, and the requests' bodies. */
import * as v from 'valibot';
import { isBase64 } from '../../base/base64';
import { MAX_TABLE_RECORDS } from '../../base/limits';
import { CERTIFICATE_PROBLEMS } from '../../network/wire/certificate-problem';
import { pageAnimationSchema } from '../../protocol/records/animation';
import { BODY_PARTS } from '../../protocol/records/body';
import { pageCauseSchema } from '../../protocol/records/cause';
import { amount, list, number } from '../../protocol/records/fields';
import { pageInputSchema } from '../../protocol/records/input';
import { pageObservationSchema } from '../../protocol/records/observation';
import {
  PHASES,
  pageRequestSchema,
  unboundedHeaders,
  wireSchema,
} from '../../protocol/records/request';
import type { Exchange, Records } from '../../protocol/records/tables';
import { checkShape } from './check-shape';
import { capRequest } from './request-cap';

export const RECORDING_FORMAT = 'slowscope-recording';
export const RECORDING_VERSION = 3;

export interface Recording {
  animations: Records['animations'][];
  requests: Exchange[];
  inputs: Records['inputs'][];
  observations: Records['observations'][];
  navigations: Records['navigations'][];
}

/** Text that the browser reported has no bound of ours, so none is asked of it here. */
const optionalText = v.optional(v.string());

const identity = { id: v.pipe(v.string(), v.nonEmpty('an id')), documentId: optionalText };
const cause = v.optional(v.object({ ...pageCauseSchema.entries, id: optionalText }));

/** Version 3 added these, and `decoded` in a request's body. */
const PROXY_FIELDS = {
  requestTrailers: v.optional(unboundedHeaders),
  responseTrailers: v.optional(unboundedHeaders),
  closeCode: v.optional(amount),
  closeReason: optionalText,
  tunnel: v.optional(v.object({ address: v.string(), serverName: optionalText })),
};

const request = v.object({
  // A request in a file waits for nobody.
  ...v.omit(pageRequestSchema, ['held']).entries,
  ...identity,
  cause,
  url: v.string(),
  requestHeaders: unboundedHeaders,
  responseHeaders: unboundedHeaders,
  certificateProblem: v.optional(v.picklist(CERTIFICATE_PROBLEMS)),
  bodiesDropped: v.optional(v.boolean()),
  omitted: optionalText,
  ...PROXY_FIELDS,
  phases: v.optional(v.object(v.entriesFromList(PHASES, v.optional(amount)))),
  wire: v.optional(wireSchema),
});

const body = v.optional(
  v.union(
    [
      v.object({ text: v.string() }),
      v.object({ base64: v.pipe(v.string(), v.check(isBase64, 'base64')) }),
    ],
    'text or base64',
  ),
);

const bodies = v.object(v.entriesFromList(BODY_PARTS, body));

const animation = v.object({
  ...pageAnimationSchema.entries,
  ...identity,
  cause,
  fit: v.optional(v.object({ name: v.string(), error: number, dampingRatio: v.optional(number) })),
});

const observation = v.variant(
  'kind',
  pageObservationSchema.options.map(({ entries }) => v.object({ ...entries, ...identity })),
) as v.GenericSchema<unknown, Records['observations']>;

const recordingSchema = v.object({
  animations: list(animation, MAX_TABLE_RECORDS),
  requests: list(v.object({ request, bodies }), MAX_TABLE_RECORDS),
  inputs: list(v.object({ ...pageInputSchema.entries, ...identity }), MAX_TABLE_RECORDS),
  observations: list(observation, MAX_TABLE_RECORDS),
  navigations: list(v.object({ ...identity, url: v.string(), startMs: number }), MAX_TABLE_RECORDS),
});

const versionSchema = v.object({
  version: v.pipe(v.number(), v.integer('a whole number'), v.minValue(1)),
});

/** The oldest that holds all of it. A reader of version 2 would drop the newer fields unseen. */
export function versionFor({ requests }: Recording): number {
  const names = Object.keys(PROXY_FIELDS) as (keyof typeof PROXY_FIELDS)[];
  const isNewer = ({ request }: Exchange): boolean =>
    request.requestBody?.decoded || names.some((name) => request[name] !== undefined);
  return requests.some(isNewer) ? RECORDING_VERSION : 2;
}

export const isRecording = (json: unknown): boolean =>
  v.is(v.object({ format: v.literal(RECORDING_FORMAT) }), json);

/** More than any live record has, with all its redirects. */
const MAX_SAVED_RECORD_MB = 3;
const isTooLarge = (record: object): boolean =>
  JSON.stringify(record).length > MAX_SAVED_RECORD_MB * 1024 * 1024;

function checkRecords(table: string, records: { id: string }[]): void {
  const seen = new Set<string>();
  for (const [index, record] of records.entries()) {
    const subject = `This is not a valid recording: ${table}[${index}]`;
    if (seen.has(record.id)) throw new Error(`${subject} repeats an earlier id.`);
    if (isTooLarge(record)) throw new Error(`${subject} is over ${MAX_SAVED_RECORD_MB} MB.`);
    seen.add(record.id);
  }
}

export function parseRecording(json: unknown): Recording {
  if (!isRecording(json)) {
    throw new Error(`This is not a Slowscope recording: its format is not "${RECORDING_FORMAT}".`);
  }
  const { version } = checkShape(versionSchema, json, 'recording');
  if (version > RECORDING_VERSION) {
    throw new Error(
      `This recording is from a newer Slowscope (format ${version}; this one reads ${RECORDING_VERSION}). Update Slowscope to open it.`,
    );
  }
  // Version 1 had no inputs, and knew an element by its selector alone.
  const current = version === 1 ? { ...(json as object), inputs: [] } : json;
  const recording: Recording = checkShape(recordingSchema, current, 'recording');
  for (const record of recording.animations) record.label ||= record.selector;
  const tables = { ...recording, requests: recording.requests.map(({ request }) => request) };
  for (const request of tables.requests) if (isTooLarge(request)) capRequest(request);
  for (const [table, records] of Object.entries(tables)) checkRecords(table, records);
  return recording;
}
