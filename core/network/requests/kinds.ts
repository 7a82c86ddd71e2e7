/** What sort of request a record is, in the words that the panel and its filter use. */
import type { ConnectionRowType } from '../../protocol/messages/proxy';
import type { RequestRecord } from '../../protocol/records/request';

/** By `webRequest`'s resource type. */
const WIRE_TYPES = new Map([
  ['xmlhttprequest', 'fetch'],
  ['websocket', 'websocket'],
  ['beacon', 'beacon'],
  ['ping', 'beacon'],
  ['main_frame', 'document'],
  ['sub_frame', 'document'],
  ['script', 'script'],
  ['stylesheet', 'stylesheet'],
  ['image', 'image'],
  ['imageset', 'image'],
  ['font', 'font'],
  ['media', 'media'],
]);

const PAGE_TRAFFIC = new Set(['fetch', 'xhr', 'websocket', 'eventsource', 'beacon']);

/** The record's kind, made more exact by the wire where no page reported the request. */
export const typeOf = ({ kind, wire }: RequestRecord): string =>
  kind === 'other' ? (WIRE_TYPES.get(wire?.resourceType ?? '') ?? kind) : kind;

/** What scripts ask for, in a worker too, as opposed to documents and the files that they load. */
export const isPageTraffic = (record: RequestRecord): boolean => PAGE_TRAFFIC.has(typeOf(record));

/** For a row of the proxy's that is a connection, and no request. */
export const connectionTypeOf = ({ wire }: RequestRecord): ConnectionRowType | undefined =>
  wire?.resourceType === 'handshake' || wire?.resourceType === 'tunnel'
    ? wire.resourceType
    : undefined;

export const hasMessages = ({ kind }: RequestRecord): boolean =>
  kind === 'websocket' || kind === 'eventsource';

export const isOpen = ({ state }: RequestRecord): boolean =>
  state === 'pending' || state === 'streaming';

/** It broke off, or the server answered with an error. */
export const isFailure = ({ state, status }: RequestRecord): boolean =>
  state === 'failed' || status >= 400;
