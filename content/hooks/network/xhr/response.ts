/** A rule's changes to an XHR's response. */
import { MAX_PATCHED_BODY_BYTES } from '../../../../core/base/limits';
import { isBodilessStatus } from '../../../../core/network/requests/bodiless';
import { type Edits, editsResponse, keepOriginal } from '../../../../core/network/rules/edits';
import { printJson } from '../../../../core/network/rules/merge-patch';
import { clipHeaders } from '../../../../core/network/wire/clip-headers';
import { describeBody, editHeaders, labelAsUtf8, statusTextOf } from '../edits';
import { encode } from '../platform';
import type { Recorder } from '../recorder';
import { readStart } from '../streams';
import { type Head, headerIn, own } from './head';

export function editHead(recorder: Recorder, head: Head, edits: Edits): Head {
  if (!editsResponse(edits)) return head;
  const { status = head.status, responseHeaders, responseBody } = edits;
  const headers = editHeaders(recorder, head.headers, responseHeaders);
  if (responseBody !== undefined) {
    describeBody(headers, encode(responseBody).length);
    labelAsUtf8(headers, headerIn(head, 'content-type'));
  }
  keepOriginal(recorder.record, {
    status: head.status,
    responseHeaders: clipHeaders(head.headers),
  });
  const statusText = status === head.status ? head.statusText : statusTextOf(status);
  return { url: head.url, status, statusText, headers: [...headers] };
}

/** An XHR has its body only in the form that the page asked for. Parsed JSON parses the same again. */
export async function wholeBody(xhr: XMLHttpRequest): Promise<string | Uint8Array | undefined> {
  const response = own(xhr, 'response');
  const type = own(xhr, 'responseType');
  if (response === null || type === 'document' || !own(xhr, 'status')) return undefined;
  if (type === 'json') return printJson(response);
  if (type === 'blob') return readStart(response.stream(), MAX_PATCHED_BODY_BYTES);
  return type === 'arraybuffer' ? new Uint8Array(response) : response;
}

/** The text that the page gets of a body that a rule wrote. */
export const textFor = (method: string, { status }: Head, text: string): string =>
  /^head$/i.test(method) || isBodilessStatus(status) ? '' : text;
