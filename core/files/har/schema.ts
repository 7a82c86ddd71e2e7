/**
 * A HAR file as tools really write it. An entry needs only a URL. What says what was sent and
 * received must make sense if it is there; a detail or a measurement that does not is passed over.
 */
import * as v from 'valibot';
import { MAX_TABLE_RECORDS } from '../../base/limits';
import { CERTIFICATE_PROBLEMS } from '../../network/wire/certificate-problem';
import { MAX_MAGNITUDE, text } from '../../protocol/records/fields';
import { type Header, PHASES, pageRequestSchema } from '../../protocol/records/request';
import { epochMsOf } from './import-date';

/** A value that does not fit is taken as missing. */
const lenient = <Schema extends v.GenericSchema>(
  schema: Schema,
): v.OptionalSchema<
  v.SchemaWithFallback<v.OptionalSchema<Schema, undefined>, undefined>,
  undefined
> => v.optional(v.fallback(v.optional(schema), undefined));

const numeric = v.union(
  [v.number(), v.pipe(v.string(), v.trim(), v.decimal('a number'), v.transform(Number))],
  'a number',
);
/** Unknown sizes and times are written as -1, null or nothing. */
const measure = v.optional(
  v.pipe(
    v.unknown(),
    v.transform((given) => {
      const value =
        typeof given === 'string' && v.DECIMAL_REGEX.test(given.trim()) ? +given : given;
      return typeof value === 'number' && value >= 0 && value <= MAX_MAGNITUDE ? value : undefined;
    }),
  ),
);
const word = lenient(v.string());
const scalar = v.pipe(v.union([v.string(), v.number(), v.boolean()], 'text'), v.transform(String));

const DATE = 'a date such as 2024-05-01T12:00:00Z';
const date = v.pipe(
  v.union([v.string(), v.number()], DATE),
  v.rawTransform(({ dataset: { value }, addIssue }) => {
    const epochMs = value === '' ? undefined : epochMsOf(value);
    if (Number.isNaN(epochMs)) addIssue({ message: DATE });
    return epochMs;
  }),
);

/** Some tools write a map from names to values, where the format has a list. */
const listed = (input: unknown): unknown =>
  typeof input === 'object' && input && !Array.isArray(input)
    ? Object.entries(input).map(([name, value]) => ({ name, value }))
    : input || [];

const headerValues = v.nullish(v.union([scalar, v.array(scalar)], 'text'), '');
const looseHeaders = v.pipe(
  v.unknown(),
  v.transform(listed),
  v.array(v.object({ name: scalar, value: headerValues })),
  v.transform((list) =>
    list.flatMap(({ name, value }) => [value].flat().map((one): Header => [name, one])),
  ),
);

/** Most of a file's values are in its headers, and most tools write those as the format has them. */
const isRegular = (list: unknown): boolean =>
  Array.isArray(list) &&
  list.every((header) => typeof header?.name === 'string' && typeof header.value === 'string');
const regularHeaders = v.pipe(
  v.custom<{ name: string; value: string }[]>(() => true),
  v.transform((list) => list.map(({ name, value }): Header => [name, value])),
);
const headers = v.optional(
  v.lazy((list) => (isRegular(list) ? regularHeaders : looseHeaders)),
  [],
);

const trailers = lenient(looseHeaders);

const cookies = lenient(
  v.array(
    v.object({
      name: scalar,
      value: v.nullish(scalar, ''),
      path: word,
      domain: word,
      expires: lenient(date),
      httpOnly: lenient(v.boolean()),
      secure: lenient(v.boolean()),
      sameSite: word,
    }),
  ),
);

const MAX_NESTING = 1000;

/** `JSON.parse` takes any depth, but `JSON.stringify` runs out of stack. */
function isShallow(json: unknown): boolean {
  if (typeof json !== 'object') return true;
  let level: unknown[] = [json];
  for (let depth = 0; depth <= MAX_NESTING && level.length > 0; depth++) {
    level = level.flatMap((value) =>
      typeof value === 'object' && value ? Object.values(value) : [],
    );
  }
  return level.length === 0;
}

const bodyEntries = {
  mimeType: word,
  // Some tools write a JSON body as the value that it spells.
  text: v.nullish(
    v.pipe(
      v.unknown(),
      v.check(isShallow, `text, or JSON nested at most ${MAX_NESTING} deep,`),
      v.transform((text) => (typeof text === 'string' ? text : JSON.stringify(text))),
    ),
  ),
  encoding: word,
  _encoding: word,
  comment: word,
  _cut: lenient(v.boolean()),
  _decoded: lenient(v.boolean()),
  /** Playwright may keep bodies in files beside the HAR. */
  _file: word,
};

const field = v.object({
  name: v.nullish(scalar, ''),
  value: v.nullish(scalar, ''),
  fileName: word,
  contentType: word,
});

const request = v.object({
  method: v.nullish(v.string()),
  url: v.pipe(v.string(), v.trim(), v.nonEmpty('a URL')),
  httpVersion: word,
  headers,
  cookies,
  _trailers: trailers,
  bodySize: measure,
  postData: v.nullish(
    v.object({
      ...bodyEntries,
      params: v.optional(v.pipe(v.unknown(), v.transform(listed), v.array(field))),
    }),
  ),
});

const STATUS = 'a status from 0 to 999';
const response = v.object({
  // Playwright writes -1 for a request that failed.
  status: v.nullish(
    v.pipe(
      v.unknown(),
      v.transform((status) => (status === '' ? 0 : status)),
      numeric,
      v.integer(STATUS),
      v.minValue(-1, STATUS),
      v.maxValue(999, STATUS),
    ),
    0,
  ),
  statusText: word,
  httpVersion: word,
  headers,
  cookies,
  redirectURL: word,
  bodySize: measure,
  content: v.nullish(v.object({ ...bodyEntries, size: measure })),
  _trailers: trailers,
  _error: word,
  _errorMessage: word,
  _failureText: word,
});

const message = v.object({
  type: word,
  /** In seconds. */
  time: measure,
  opcode: measure,
  data: v.nullish(v.string(), ''),
  eventName: word,
  eventId: word,
});

const callFrame = v.object({
  functionName: word,
  url: v.string(),
  lineNumber: measure,
  columnNumber: measure,
});

const entry = v.object({
  startedDateTime: v.nullish(date),
  time: measure,
  request,
  response: v.nullish(response, {}),
  timings: lenient(v.object(v.entriesFromList(PHASES, measure))),
  serverIPAddress: word,
  _resourceType: word,
  _fromCache: word,
  /** Safari's word for where the response came from. */
  _fetchType: word,
  _initiator: lenient(
    v.object({
      url: word,
      lineNumber: measure,
      stack: lenient(v.object({ callFrames: v.array(callFrame) })),
    }),
  ),
  _webSocketMessages: v.nullish(v.array(message)),
  _eventSourceMessages: v.nullish(v.array(message)),
  _responseUrl: word,
  _operationName: word,
  _omitted: word,
  _connectionType: lenient(v.picklist(['handshake', 'tunnel'])),
  /** It had not ended when the file was saved. */
  _state: lenient(v.picklist(['pending', 'streaming'])),
  _closeCode: measure,
  _closeReason: word,
  _tunnel: lenient(v.object({ address: text, serverName: v.optional(text) })),
  _certificateProblem: lenient(v.picklist(CERTIFICATE_PROBLEMS)),
  _rule: lenient(pageRequestSchema.entries.rule),
});

/** No more of each entry than its date, if that can be read. */
export const datesSchema = v.object({
  log: v.object({
    entries: v.pipe(
      v.array(v.unknown()),
      v.maxLength(MAX_TABLE_RECORDS, `a list of at most ${MAX_TABLE_RECORDS} entries`),
      v.array(lenient(v.object({ startedDateTime: lenient(date) }))),
    ),
  }),
});

/** Each entry is converted as soon as it is checked, so that its checked copy is short-lived. */
export const harSchema = <Converted>(
  convert: (checked: HarEntry) => Converted,
): v.GenericSchema<unknown, { log: { entries: Converted[] } }> =>
  v.object({ log: v.object({ entries: v.array(v.pipe(entry, v.transform(convert))) }) });

export type HarEntry = v.InferOutput<typeof entry>;
export type HarBody = NonNullable<
  HarEntry['response']['content'] | HarEntry['request']['postData']
>;
export type HarMessage = v.InferOutput<typeof message>;
export type CallFrame = v.InferOutput<typeof callFrame>;
