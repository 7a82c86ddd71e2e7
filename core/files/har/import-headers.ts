/** The headers of a HAR entry, as the log holds them. */

import { headerValue } from '../../network/requests/headers';
import type { Header } from '../../protocol/records/request';
import type { HarEntry } from './schema';

/** Some tools list cookies and a redirect's target, but leave out the headers that held them. */
function completed(headers: Header[], implied: Header[]): Header[] {
  const missing = implied.filter(
    ([name, value]) => value && headerValue(headers, name.toLowerCase()) === undefined,
  );
  return [...headers, ...missing];
}

export function readRequestHeaders({ headers, cookies = [] }: HarEntry['request']): Header[] {
  const line = cookies.map(({ name, value }) => `${name}=${value}`).join('; ');
  return completed(headers, [['Cookie', line]]);
}

export function readResponseHeaders({
  headers,
  cookies = [],
  redirectURL = '',
}: HarEntry['response']): Header[] {
  const lines = cookies.map(({ name, value, domain, path, expires, sameSite, secure, httpOnly }) =>
    [
      `${name}=${value}`,
      domain && `Domain=${domain}`,
      path && `Path=${path}`,
      expires && `Expires=${new Date(expires).toUTCString()}`,
      sameSite && `SameSite=${sameSite}`,
      secure && 'Secure',
      httpOnly && 'HttpOnly',
    ]
      .filter(Boolean)
      .join('; '),
  );
  const implied = lines.map((line): Header => ['Set-Cookie', line]);
  return completed(headers, [...implied, ['Location', redirectURL]]);
}
