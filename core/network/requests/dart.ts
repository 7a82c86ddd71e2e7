/**
 * A request as a whole Dart program that needs no package. Text from the page appears only inside
 * string literals. Where `HttpClient` cannot send what was sent, a comment says so.
 */
import { toBase64 } from '../../base/base64';
import { bytesOfString } from '../../base/bytes';
import type { OutgoingRequest } from '../../protocol/messages/page';
import type { Body } from '../../protocol/records/body';
import type { Header } from '../../protocol/records/request';
import { jointOf } from '../rules/headers';
import { headerValue } from './headers';
import { checkedUrl } from './outgoing';
import { exactText } from './snippets';

/** Dart keeps only the last of each of these, and HTTP/1.1 has one line for all cookies. */
const SINGLE_HEADER = /^(content-type|cookie|date|expires|if-modified-since)$/i;

function dartString(text: string): string {
  const escaped = text
    .replace(/[\\'$]/g, '\\$&')
    .replaceAll('\n', '\\n')
    .replace(/[\p{C}\u2028\u2029]/gu, (unseen) => `\\u{${unseen.codePointAt(0)?.toString(16)}}`);
  return `'${escaped}'`;
}

const byteOf = (hex: string): string => String.fromCharCode(Number.parseInt(hex, 16));

/** What Dart's `Uri` makes of a path and query. It offers no way to keep them as they are. */
const normalized = (target: string): string =>
  target.replace(/%([\da-f]{2})|[^\w.~!$&'()*+,;=:@/?-]/gi, (found, hex?: string) => {
    if (!hex) return encodeURIComponent(found);
    return /[\w.~-]/.test(byteOf(hex)) ? byteOf(hex) : found.toUpperCase();
  });

/** Dart would send a URL's user name and password without decoding them. */
function basicAuthorization({ username, password }: URL): Header[] {
  if (!username && !password) return [];
  const pair = `${username}:${password}`.replace(/%([\da-f]{2})/gi, (_, hex) => byteOf(hex));
  return [['Authorization', `Basic ${toBase64(bytesOfString(pair))}`]];
}

function headerStatements(given: Header[]): string[] {
  const headers: Header[] = [];
  const notes = new Set<string>();
  for (const [name, value] of given) {
    const earlier = SINGLE_HEADER.test(name)
      ? headers.find(([other]) => other.toLowerCase() === name.toLowerCase())
      : undefined;
    if (/[^\t -~]/.test(value)) {
      notes.add('// Dart cannot send a header that is not ASCII, so it leaves out:');
      notes.add(`// (${dartString(name)}, ${dartString(value)}),`);
    } else if (earlier) {
      earlier[1] += jointOf(name) + value;
      if (!/^cookie$/i.test(name)) {
        notes.add(`// Dart cannot send ${name} twice, so its values are joined.`);
      }
    } else headers.push([name, value]);
  }
  if (headers.length === 0) return [...notes];
  return [
    ...notes,
    'const headers = [',
    ...headers.map(([name, value]) => `  (${dartString(name)}, ${dartString(value)}),`),
    '];',
    'for (final (name, value) in headers) {',
    '  request.headers.noFolding(name);',
    '  request.headers.add(name, value, preserveHeaderCase: true);',
    '}',
  ];
}

function bodyStatements(given: Body | undefined): string[] {
  // Without a length, Dart would send even an empty body in chunks.
  if (!given) return ['request.contentLength = 0;'];
  const body = exactText(given);
  const bytes =
    'text' in body
      ? `utf8.encode(${dartString(body.text)})`
      : `base64Decode(${dartString(body.base64)})`;
  return [`final body = ${bytes};`, 'request.contentLength = body.length;', 'request.add(body);'];
}

export function asDart(request: OutgoingRequest): string {
  const { method, headers } = request;
  const url = new URL(checkedUrl(request));
  // `search` is empty for a URL that ends in a bare question mark.
  const target = url.href.slice(url.href.indexOf('/', url.protocol.length + 2));
  const notes = [
    method !== method.toUpperCase() &&
      `// Dart cannot send a method in lower case. It sends ${dartString(method.toUpperCase())}.`,
    target !== normalized(target) &&
      `// Dart cannot send this URL as it is. It asks for ${dartString(normalized(target))}.`,
  ];
  const statements = [
    'final client = HttpClient()..userAgent = null;',
    ...notes.filter(Boolean),
    `final url = Uri.parse(${dartString(url.origin + target)});`,
    `final request = await client.openUrl(${dartString(method)}, url);`,
    ...headerStatements(
      headerValue(headers, 'authorization') ? headers : [...headers, ...basicAuthorization(url)],
    ),
    ...bodyStatements(request.body),
    'final response = await request.close();',
    'print(response.statusCode);',
    'print(await response.transform(const Utf8Decoder(allowMalformed: true)).join());',
    'client.close();',
  ];
  return [
    "import 'dart:convert';",
    "import 'dart:io';",
    '',
    'Future<void> main() async {',
    ...statements.map((statement) => `  ${statement}`),
    '}',
    '',
  ].join('\n');
}
