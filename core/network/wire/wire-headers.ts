/** Headers as `webRequest` gives them, made fit for the log. */
import { byteString } from '../../base/bytes';
import { HINT_NAME } from '../../protocol/hint';
import type { Header } from '../../protocol/records/request';
import { clipHeaders } from './clip-headers';

interface WireHeader {
  name: string;
  value?: string;
  /** Chromium gives bytes for a value that is not UTF-8. */
  binaryValue?: ArrayLike<number> | ArrayBuffer;
}

const HINT = new RegExp(`(^|,)\\s*${HINT_NAME}(;desc="[^"]*"|, \\*)`, 'g');

function linesOf({ name, value, binaryValue }: WireHeader): Header[] {
  const text = value ?? byteString(new Uint8Array(binaryValue as ArrayBuffer));
  if (/^(server-timing|vary)$/i.test(name) && text.includes(HINT_NAME)) {
    const theirs = text.replace(HINT, '').replace(/^\s*,\s*/, '');
    return theirs ? [[name, theirs]] : [];
  }
  // Firefox joins repeated `Set-Cookie` and authentication headers with line feeds.
  return text.split('\n').map((line) => [name, line]);
}

export const wireHeaders = (headers?: WireHeader[] | null): Header[] =>
  clipHeaders((headers ?? []).flatMap(linesOf));
