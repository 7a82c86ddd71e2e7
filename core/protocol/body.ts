/** Reading a stored body as bytes or as text. */

import { fromBase64, toBase64 } from '../base/base64';
import { joinBytes } from '../base/bytes';
import { safely } from '../base/errors';
import { markedCharset } from '../base/file-text';
import type { Body } from './records/body';

export const charsOf = (body: Body): number => ('text' in body ? body.text : body.base64).length;

export const bodyBytes = (body: Body): Uint8Array<ArrayBuffer> =>
  'text' in body ? new TextEncoder().encode(body.text) : fromBase64(body.base64);

/** Decodes by the byte-order mark, else by the charset in `mimeType`, else as UTF-8. */
export function decoderFor(
  bytes: Uint8Array,
  mimeType: string,
  options?: { fatal: boolean },
): InstanceType<typeof TextDecoder> {
  const charset = markedCharset(bytes) ?? /charset\s*=\s*"?([\w.:-]+)/i.exec(mimeType)?.[1];
  // It may be a charset that no browser knows.
  return safely(() => new TextDecoder(charset, options)) ?? new TextDecoder('utf-8', options);
}

export function bodyText(body: Body, mimeType = ''): string {
  if ('text' in body) return body.text;
  const bytes = fromBase64(body.base64);
  return decoderFor(bytes, mimeType).decode(bytes);
}

export function joinBody(chunks: Body[]): Body {
  if (chunks.length === 1 && chunks[0]) return chunks[0];
  if (chunks.every((chunk) => 'text' in chunk)) {
    return { text: chunks.map((chunk) => chunk.text).join('') };
  }
  return { base64: toBase64(joinBytes(chunks.map(bodyBytes))) };
}
