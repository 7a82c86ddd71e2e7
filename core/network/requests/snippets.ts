/** A request as JavaScript or Dart. Text from the page appears only inside string literals. */
import { fromBase64 } from '../../base/base64';
import type { OutgoingRequest } from '../../protocol/messages/page';
import type { Body } from '../../protocol/records/body';
import type { Header } from '../../protocol/records/request';
import { jointOf } from '../rules/headers';
import { checkedUrl, scriptMaySet } from './outgoing';

/** Both languages take headers as a map, so a repeated name becomes one header. */
function merged(headers: Header[]): Header[] {
  const byName = new Map<string, Header>();
  for (const [name, value] of headers) {
    const key = name.toLowerCase();
    const earlier = byName.get(key)?.[1];
    byName.set(key, [name, earlier === undefined ? value : earlier + jointOf(name) + value]);
  }
  return [...byName.values()];
}

/** As text only if its UTF-8 is the very bytes that were sent. */
function exactText(body: Body): Body {
  if ('text' in body) return body;
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(fromBase64(body.base64));
  return /[\0\uFFFD]/.test(text) ? body : { text };
}

export function asFetch(request: OutgoingRequest): string {
  const literal = JSON.stringify;
  const headers = merged(request.headers.filter(scriptMaySet));
  const body = request.body && exactText(request.body);
  const options = [`method: ${literal(request.method)},`];
  if (headers.length > 0) {
    const pairs = headers.map(([name, value]) => `  ${literal(name)}: ${literal(value)},`);
    options.push('headers: {', ...pairs, '},');
  }
  if (body && 'text' in body) options.push(`body: ${literal(body.text)},`);
  else if (body) {
    options.push(`body: Uint8Array.from(atob(${literal(body.base64)}), (c) => c.charCodeAt(0)),`);
  }
  if (request.headers.some(([name]) => name.toLowerCase() === 'cookie')) {
    options.push('credentials: "include",');
  }
  return `await fetch(${literal(checkedUrl(request))}, {\n  ${options.join('\n  ')}\n});`;
}

function dartString(text: string): string {
  const escaped = text
    .replace(/[\\'$]/g, '\\$&')
    .replaceAll('\n', '\\n')
    .replace(/[\p{C}\u2028\u2029]/gu, (unseen) => `\\u{${unseen.codePointAt(0)?.toString(16)}}`);
  return `'${escaped}'`;
}

/** A whole program, for `package:http`. */
export function asDart(request: OutgoingRequest): string {
  const url = dartString(checkedUrl(request));
  const body = request.body && exactText(request.body);
  const statements = [
    `final request = http.Request(${dartString(request.method)}, Uri.parse(${url}));`,
    ...merged(request.headers).map(
      ([name, value]) => `request.headers[${dartString(name)}] = ${dartString(value)};`,
    ),
  ];
  if (body) {
    // Setting `body` would add a charset to the Content-Type.
    const bytes =
      'text' in body
        ? `utf8.encode(${dartString(body.text)})`
        : `base64Decode(${dartString(body.base64)})`;
    statements.push(`request.bodyBytes = ${bytes};`);
  }
  return [
    ...(body ? ["import 'dart:convert';", ''] : []),
    "import 'package:http/http.dart' as http;",
    '',
    'Future<void> main() async {',
    ...statements.map((statement) => `  ${statement}`),
    '  final response = await http.Response.fromStream(await request.send());',
    '  print(response.statusCode);',
    '  print(response.body);',
    '}',
    '',
  ].join('\n');
}
