import * as v from 'valibot';
import { pageCauseSchema } from './cause';
import { FETCH_OPTIONS } from './fetch-options';
import { amount, list, localId, longText, number, type Source, text } from './fields';

export const MAX_HEADERS = 500;

const headers = list(v.tuple([text, longText]), MAX_HEADERS);

const bodyInfo = v.object({
  /** Bytes seen, which is more than was kept when `cut` is set. */
  size: amount,
  mimeType: v.optional(text),
  cut: v.optional(v.boolean()),
  /** A request's body is kept with its `Content-Encoding` undone. */
  decoded: v.optional(v.boolean()),
  /** An XHR asked for this type, so the body is the parsed value written out again. */
  parsedAs: v.optional(v.picklist(['json', 'document'])),
  /** Why there is nothing to show, as a sentence. */
  unavailable: v.optional(text),
});

/** A value that is unknown, or that was blanked for looking like a secret, counts as not given. */
const option = <const Values extends readonly string[]>(
  values: Values,
): v.GenericSchema<unknown, Values[number] | undefined> =>
  v.fallback(v.optional(v.picklist(values)), undefined);

const fetchOptions = v.partial(
  v.object({
    credentials: option(FETCH_OPTIONS.credentials),
    mode: option(FETCH_OPTIONS.mode),
    redirect: option(FETCH_OPTIONS.redirect),
    referrerPolicy: option(FETCH_OPTIONS.referrerPolicy),
  }),
);

/** A request as its page reports it. */
export const pageRequestSchema = v.object({
  id: localId,
  kind: v.picklist(['fetch', 'xhr', 'websocket', 'eventsource', 'beacon', 'other']),
  method: text,
  url: longText,
  /** 0 until, or without, a response. */
  status: amount,
  statusText: v.optional(text),
  /** `streaming`: the headers have come and the body or socket is still open. */
  state: v.picklist(['pending', 'streaming', 'done', 'failed']),
  /** Page time, on the inspection's timeline: the start, the response's headers and the end. */
  startMs: number,
  responseMs: v.optional(number),
  endMs: v.optional(number),
  /** Real time: the start as a date, then from the start to the headers and to the end. */
  startEpochMs: number,
  waitMs: v.optional(amount),
  durationMs: v.optional(amount),
  /** When it left for the network, if a rule or a breakpoint kept it back. */
  sentEpochMs: v.optional(number),
  error: v.optional(text),
  /** Where redirects led, if not to `url`. */
  responseUrl: v.optional(longText),
  requestHeaders: headers,
  responseHeaders: headers,
  requestBody: v.optional(bodyInfo),
  responseBody: v.optional(bodyInfo),
  /** Those that differ from a plain `fetch`'s. A replay is sent with them. */
  fetchOptions: v.optional(fetchOptions),
  /** A GraphQL request's operation. */
  operationName: v.optional(text),
  /** WebSocket and EventSource messages so far. Their size and cut are in `responseBody`. */
  messageCount: v.optional(amount),
  /** The initiator, as the browser prints a stack, without our own frames. */
  stack: v.optional(text),
  cause: v.optional(pageCauseSchema),
  /** It was sent again from the panel. */
  resent: v.optional(v.boolean()),
  /** The rule that touched it. The record shows the result, and `original` what it replaced. */
  rule: v.optional(
    v.object({
      id: text,
      type: v.picklist(['block', 'delay', 'mock', 'rewrite', 'break']),
      pattern: longText,
      /** Why the rule did not apply to this frame, as a sentence. */
      withheld: v.optional(text),
      original: v.optional(
        v.object({
          method: v.optional(text),
          url: v.optional(longText),
          requestHeaders: v.optional(headers),
          status: v.optional(amount),
          responseHeaders: v.optional(headers),
        }),
      ),
    }),
  ),
  /** Set while it waits at a breakpoint. */
  held: v.optional(v.picklist(['request', 'response'])),
});

export type Header = [name: string, value: string];
export type BodyInfo = v.InferOutput<typeof bodyInfo>;
export type PageRequest = v.InferOutput<typeof pageRequestSchema>;
export type CertificateProblem = 'untrusted' | 'expired' | 'wrong-host' | 'other';

/** What the browser reported has no bound of ours, so none is asked of it when a file is read. */
export const unboundedHeaders = v.array(v.tuple([v.string(), v.string()]));

/** One answer that sent the request elsewhere. */
const redirectHop = v.object({
  method: v.string(),
  url: v.string(),
  status: amount,
  location: v.string(),
  startEpochMs: number,
  durationMs: number,
  requestHeaders: unboundedHeaders,
  responseHeaders: unboundedHeaders,
});

const chainCertificate = v.object({
  subject: v.string(),
  issuer: v.string(),
  validFromEpochMs: number,
  validToEpochMs: number,
  sha256: v.string(),
  /** The browser ships this root. A chain that ends in any other was trusted locally. */
  builtInRoot: v.boolean(),
});

/** What the page cannot see. It never enters the page's world. */
export const wireSchema = v.object({
  /** `webRequest`'s word: `xmlhttprequest`, `main_frame`, `script`, `image` and so on. */
  resourceType: v.optional(v.string()),
  /** The origin of the document or worker that asked for it. */
  initiator: v.optional(v.string()),
  /** Of the last hop. */
  status: v.optional(amount),
  method: v.optional(v.string()),
  requestHeaders: v.optional(unboundedHeaders),
  responseHeaders: v.optional(unboundedHeaders),
  redirects: v.optional(v.array(redirectHop)),
  protocol: v.optional(v.string()),
  fromCache: v.optional(v.boolean()),
  remoteAddress: v.optional(v.string()),
  /** The browser's own word for a failure. */
  error: v.optional(v.string()),
  /** From the server's certificate to the root. Firefox only. */
  chain: v.optional(v.array(chainCertificate)),
});

export type RedirectHop = v.InferOutput<typeof redirectHop>;
export type ChainCertificate = v.InferOutput<typeof chainCertificate>;
export type WireDetails = v.InferOutput<typeof wireSchema>;

export const PHASES = ['blocked', 'dns', 'connect', 'ssl', 'send', 'wait', 'receive'] as const;
/** Real milliseconds in each phase, as an imported HAR gives them. */
export type Phases = Partial<Record<(typeof PHASES)[number], number>>;

export interface RequestRecord extends PageRequest, Source {
  certificateProblem?: CertificateProblem;
  wire?: WireDetails;
  phases?: Phases;
  /** The fields that followed a body. Only the proxy sees them. */
  requestTrailers?: Header[];
  responseTrailers?: Header[];
  /** From the first close frame of a WebSocket that went through the proxy. */
  closeCode?: number;
  closeReason?: string;
  /** Where the proxy's client connected, if `url`, which follows its `Host` header, does not say. */
  tunnel?: {
    /** As `host:port`. */
    address: string;
    /** The name that it asked for in TLS. */
    serverName?: string;
  };
  /** Its bodies were dropped to make room in the log. */
  bodiesDropped?: boolean;
  /** What its file held that was too large to keep, as sentences. */
  omitted?: string;
}
