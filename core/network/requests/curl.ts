/** A request as a curl command. Nothing from the page is ever left unquoted. */

import { byteString } from '../../base/bytes';
import { bodyBytes } from '../../protocol/body';
import type { OutgoingRequest } from '../../protocol/messages/page';
import { headerValue } from './headers';
import { checkedUrl } from './outgoing';
import { NEXT_LINE, printing, quoted } from './shell';

/** Windows gives a program 32,767 characters in all. Linux gives each argument four times that. */
const MAX_COMMAND_CHARS = 30_000;

/** A value has a character for each byte. */
type Option = [flag: string, value?: string];

const CONFIG_ESCAPES: Record<string, string> = { '\n': 'n', '\r': 'r', '\t': 't', '\v': 'v' };

function methodOptions({ method, body }: OutgoingRequest): Option[] {
  if (method === 'HEAD') return [['--head']];
  return method === (body ? 'POST' : 'GET') ? [] : [['-X', method]];
}

/** To curl, `Name:` removes a header and `Name;` sends it empty. */
function headerOptions({ method, headers, body }: OutgoingRequest): Option[] {
  const lines = headers.map(([name, value]) => (value ? `${name}: ${value}` : `${name};`));
  // Or curl would call the body a form.
  if (body && headerValue(headers, 'content-type') === undefined) lines.push('Content-Type:');
  // A browser sends this, and some servers answer 411 without it.
  if (!body && (method === 'POST' || method === 'PUT')) lines.push('Content-Length: 0');
  return lines.map((line) => ['-H', line]);
}

/** On Windows each argument is quoted again, with a backslash before each quote and backslash. */
const fits = (words: (string | undefined)[]): boolean =>
  words.reduce((sum, word = '') => sum + word.replace(/["\\]/g, '\\$&').length + 3, 0) <=
  MAX_COMMAND_CHARS;

function asArgument([flag, value]: Option): string {
  if (value === undefined) return flag;
  // A clipboard holds text, and would turn a Latin-1 byte into two of UTF-8.
  return `${flag} ${/[^ -~]/.test(value) ? `"$(${printing(value)})"` : quoted(value)}`;
}

function asConfigLine([flag, value]: Option): string {
  const escaped = value?.replace(/["\\\n\r\t\v]/g, (mark) => `\\${CONFIG_ESCAPES[mark] ?? mark}`);
  return escaped === undefined ? `${flag}\n` : `${flag} "${escaped}"\n`;
}

/** The body as text, if that comes through a clipboard and a terminal unchanged. */
function pastableText(bytes: Uint8Array): string | undefined {
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  return /[^\P{Cc}\n]|[\uFEFF\uFFFD]/u.test(text) ? undefined : text;
}

/** What would make the command too long is piped in: first the body, and then all of it. */
export function asCurl(request: OutgoingRequest): string {
  const url = checkedUrl(request);
  const options: Option[] = [
    ...methodOptions(request),
    ...headerOptions(request),
    ['--compressed'],
  ];
  if (/[[\]{}]/.test(url)) options.unshift(['--globoff']);
  if (request.connectTo) options.unshift(['--connect-to', `::${request.connectTo}`]);
  const words = [url, ...options.flat()];
  const bytes = request.body && bodyBytes(request.body);
  const payload = bytes && byteString(bytes);

  // A config cannot hold a zero byte, and curl has but one input.
  if (!fits(words) && !payload?.includes('\0')) {
    const data: Option[] = payload === undefined ? [] : [['--data-raw', payload]];
    const config = [['--url', url] as Option, ...options, ...data].map(asConfigLine).join('');
    return `${printing(config)} | curl --config -`;
  }
  const command = [`curl ${quoted(url)}`, ...options.map(asArgument)].join(NEXT_LINE);
  if (!bytes || payload === undefined) return command;
  const text = fits([...words, payload]) || !payload ? pastableText(bytes) : undefined;
  return text === undefined
    ? `${printing(payload)} | ${command}${NEXT_LINE}--data-binary @-`
    : `${command}${NEXT_LINE}--data-raw ${quoted(text)}`;
}
