/** A request as JavaScript. Text from the page appears only inside string literals. */
import { fromBase64 } from '../../base/base64';
import type { OutgoingRequest } from '../../protocol/messages/page';
import type { Body } from '../../protocol/records/body';
import type { Header } from '../../protocol/records/request';
import { jointOf } from '../rules/headers';
import { checkedUrl, scriptMaySet } from './outgoing';

/** The headers are an object, so a repeated name becomes one header. */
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
export function exactText(body: Body): Body {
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
