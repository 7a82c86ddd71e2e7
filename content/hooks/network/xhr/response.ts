/** A rule's changes to an XHR's response. */
import { clipHeaders } from '../../../../core/wire/clip-headers';
import {
  describeBody,
  type Edits,
  editHeaders,
  editsResponse,
  keepOriginal,
  statusTextOf,
} from '../edits';
import type { Entry } from '../entry';
import { encode } from '../platform';
import type { Head } from './head';

const HAS_NO_BODY = [204, 205, 304];

export function editHead(entry: Entry, head: Head, edits: Edits): Head {
  if (!editsResponse(edits)) return head;
  const { status = head.status, responseHeaders, responseBody } = edits;
  const headers = editHeaders(entry, head.headers, responseHeaders);
  if (responseBody !== undefined) describeBody(headers, encode(responseBody).length);
  keepOriginal(entry, { status: head.status, responseHeaders: clipHeaders(head.headers) });
  const statusText = status === head.status ? head.statusText : statusTextOf(status);
  return { url: head.url, status, statusText, headers: [...headers] };
}

/** The text that the page gets of a body that a rule wrote. */
export const textFor = (method: string, { status }: Head, text: string): string =>
  /^head$/i.test(method) || HAS_NO_BODY.includes(status) ? '' : text;
