/** Header lists, in either version of HTTP. A value has a character for each byte. */
import type { Header } from '../../core/protocol/records/request';

export const without = (headers: Header[], names: RegExp): Header[] =>
  headers.filter(([name]) => !names.test(name));

/** No text can end its own line. One that a person wrote may hold more than bytes, and goes as UTF-8. */
export function sendable(text: string): string {
  const bytes = /[\u0100-\uffff]/.test(text) ? Buffer.from(text).toString('latin1') : text;
  return bytes.replace(/[\0\r\n]/g, ' ');
}
