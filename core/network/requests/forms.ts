/** The fields of a query string, a URL-encoded form or a multipart form. */
import { bodyBytes, bodyText } from '../../protocol/body';
import type { Body } from '../../protocol/records/body';
import { decodeText } from './body-format';
import { essenceOf } from './headers';

export interface FormField {
  name: string;
  /** Unset for a part that is not text. */
  value?: string;
  fileName?: string;
  contentType?: string;
}

const encodedFields = (encoded: string): Required<Pick<FormField, 'name' | 'value'>>[] =>
  [...new URLSearchParams(`?${encoded}`)].map(([name, value]) => ({ name, value }));

export const queryFields = (url: string): ReturnType<typeof encodedFields> =>
  encodedFields(/^[^?#]*\?([^#]*)/.exec(url)?.[1] ?? '');

export const boundaryOf = (mimeType: string): string | undefined =>
  /boundary\s*=\s*"?([^";]+)/i.exec(mimeType)?.[1]?.trim();

function dispositionWord(head: string, word: string): string | undefined {
  const found = new RegExp(`;\\s*${word}=(?:"([^"]*)"|([^;\\s]*))`, 'i').exec(head);
  // Browsers escape these three characters in a name, and no others.
  return (found?.[1] ?? found?.[2])?.replace(/%(22|0D|0A)/g, decodeURIComponent);
}

function multipartFields(bytes: Uint8Array, boundary: string): FormField[] {
  // One character for each byte, so that places in the text are places in the bytes.
  const flat = new TextDecoder('latin1').decode(bytes);
  const delimiter = `\r\n--${boundary}`;
  const fields: FormField[] = [];
  let at = flat.indexOf(`--${boundary}`);
  while (at >= 0) {
    const headEnd = flat.indexOf('\r\n\r\n', at + 2);
    if (headEnd < 0) break;
    const next = flat.indexOf(delimiter, headEnd + 2);
    const head = new TextDecoder().decode(bytes.subarray(at, headEnd));
    const contentType = /^content-type:\s*(.*)/im.exec(head)?.[1];
    const content = bytes.subarray(headEnd + 4, next < 0 ? undefined : next);
    fields.push({
      name: dispositionWord(head, 'name') ?? '',
      value: decodeText(content, contentType ?? ''),
      fileName: dispositionWord(head, 'filename'),
      contentType,
    });
    at = flat.startsWith('--', next + delimiter.length) ? -1 : next;
  }
  return fields;
}

/** Nothing if the body is no form. */
export function formFields(body: Body, mimeType: string): FormField[] | undefined {
  const essence = essenceOf(mimeType);
  if (essence === 'application/x-www-form-urlencoded') return encodedFields(bodyText(body));
  const boundary = essence === 'multipart/form-data' && boundaryOf(mimeType);
  return boundary ? multipartFields(bodyBytes(body), boundary) : undefined;
}

export function multipartText(fields: FormField[], boundary: string): string {
  const quoted = (word: string): string => `"${word.replace(/["\r\n]/g, encodeURIComponent)}"`;
  const parts = fields.map(({ name, value = '', fileName, contentType }) => {
    const file = fileName === undefined ? '' : `; filename=${quoted(fileName)}`;
    const type = contentType ? `\r\nContent-Type: ${contentType}` : '';
    const head = `Content-Disposition: form-data; name=${quoted(name)}${file}${type}`;
    return `--${boundary}\r\n${head}\r\n\r\n${value}\r\n`;
  });
  return `${parts.join('')}--${boundary}--\r\n`;
}
