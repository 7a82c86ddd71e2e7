import { type Cookie, parseSetCookie } from 'set-cookie-parser';
import type { Header } from '../../protocol/records/request';
import { headerValues } from './headers';

export function sentCookies(requestHeaders: Header[]): Cookie[] {
  return headerValues(requestHeaders, 'cookie')
    .flatMap((line) => line.split(';'))
    .filter((pair) => pair.trim())
    .map((pair) => {
      const equals = pair.indexOf('=');
      return {
        name: pair.slice(0, Math.max(equals, 0)).trim(),
        value: pair.slice(equals + 1).trim(),
      };
    });
}

export function receivedCookies(responseHeaders: Header[]): Cookie[] {
  // Firefox gives all of a response's cookies as one header, a line for each.
  const lines = headerValues(responseHeaders, 'set-cookie').flatMap((value) => value.split('\n'));
  return parseSetCookie(lines, { decodeValues: false, split: true, silent: true });
}
