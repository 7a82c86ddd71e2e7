/** What a body holds, judged by its type and by its bytes, since servers often name it wrongly. */
import { fromBase64 } from '../../base/base64';
import { hexOf } from '../../base/bytes';
import { safely } from '../../base/errors';
import { decoderFor } from '../../protocol/body';
import type { Body } from '../../protocol/records/body';
import { essenceOf } from './headers';

const BINARY_TYPE =
  /^(image\/(?!svg)|audio\/|video\/|font\/)|octet-stream|protobuf|grpc|wasm|pdf|zip|msgpack|cbor/;
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what marks bytes as binary
const BINARY_CHARACTER = /[\0-\x08\x0e-\x1a\x1c-\x1f]/;

/** The text that the bytes spell, or nothing if they are not whole, valid text. */
export function decodeText(bytes: Uint8Array, mimeType: string, cut = false): string | undefined {
  // A cut may fall inside a character, which a streaming decoder holds back.
  const text = safely(() =>
    decoderFor(bytes, mimeType, { fatal: true }).decode(bytes, { stream: cut }),
  );
  return text === undefined || BINARY_CHARACTER.test(text) ? undefined : text;
}

/** The body as text where it is text, and otherwise as it was. */
export function asText(body: Body, mimeType: string, cut = false): Body {
  if ('text' in body || BINARY_TYPE.test(essenceOf(mimeType))) return body;
  const text = decodeText(fromBase64(body.base64), mimeType, cut);
  return text === undefined ? body : { text };
}

export type Language = 'json' | 'javascript' | 'css' | 'markup';

export function languageOf(mimeType: string, text: string): Language | undefined {
  const essence = essenceOf(mimeType);
  if (essence.includes('json')) return 'json';
  if (/(java|ecma)script/.test(essence)) return 'javascript';
  if (essence === 'text/css') return 'css';
  if (/^\s*[[{]/.test(text)) return 'json';
  return /html|xml/.test(essence) ? 'markup' : undefined;
}

export function hexLine(bytes: Uint8Array, offset: number, count: number): string {
  const line = bytes.subarray(offset, offset + count);
  const digits = hexOf(line, ' ');
  const letters = Array.from(line, (byte) =>
    byte >= 32 && byte < 127 ? String.fromCharCode(byte) : '.',
  );
  const place = offset.toString(16).padStart(6, '0');
  return `${place}  ${digits.padEnd(count * 3)} ${letters.join('')}`;
}
