/** The payload, response and messages of a HAR entry, as the log holds them. */
import { isBase64 } from '../../base/base64';
import { MAX_BODY_BYTES, MAX_TEXT_CHARS } from '../../base/limits';
import { boundaryOf, multipartText } from '../../network/requests/forms';
import { essenceOf, headerValue } from '../../network/requests/headers';
import { messagesBody } from '../../network/requests/messages';
import type { Body, SocketMessage } from '../../protocol/records/body';
import type { BodyInfo } from '../../protocol/records/request';
import { byteLength, capBody } from '../recording/body-cap';
import type { HarBody, HarEntry, HarMessage } from './schema';

interface ReadBody {
  body?: Body;
  info?: BodyInfo;
}

/** Also takes base64 that is wrapped, unpadded or URL-safe. */
function standardBase64(text: string): string | undefined {
  if (isBase64(text)) return text;
  const digits = text
    .replace(/\s+|={1,2}\s*$/g, '')
    .replaceAll('-', '+')
    .replaceAll('_', '/');
  if (/[^A-Za-z\d+/]/.test(digits) || digits.length % 4 === 1) return undefined;
  return digits.padEnd(Math.ceil(digits.length / 4) * 4, '=');
}

function bodyOf({ text, encoding, _encoding }: Partial<HarBody>): Body | undefined {
  if (!text) return undefined;
  // Some tools say base64 of a body that they then write, or replace, as plain text.
  const base64 = /^base64$/i.test(encoding ?? _encoding ?? '') && standardBase64(text);
  return base64 ? { base64 } : { text };
}

function read(source: Partial<HarBody>, mimeType: string | undefined, statedSize = 0): ReadBody {
  const type = mimeType?.slice(0, MAX_TEXT_CHARS);
  const whole = bodyOf(source);
  if (whole) {
    const { body, size, cut } = capBody(whole);
    const cutSize = source._cut ? Math.max(statedSize, size) : size;
    const info = { size: cutSize, mimeType: type, cut: cut || source._cut };
    return { body, info: source._decoded ? { ...info, decoded: true } : info };
  }
  const reason = source._file
    ? `The HAR file keeps this body apart, in ${source._file}.`
    : source.comment || (statedSize > 0 ? 'The HAR file does not hold this body.' : undefined);
  return { info: { size: statedSize, mimeType: type, unavailable: reason?.slice(0, 500) } };
}

export function readPayload({ postData, headers, bodySize }: HarEntry['request']): ReadBody {
  const mimeType = postData?.mimeType || headerValue(headers, 'content-type');
  const { text, params, comment, _file } = postData ?? {};
  if (text || !params?.length) {
    return text || bodySize || _file || comment ? read(postData ?? {}, mimeType, bodySize) : {};
  }
  if (essenceOf(mimeType ?? '') === 'multipart/form-data' || params.some((p) => p.fileName)) {
    const boundary = boundaryOf(mimeType ?? '') ?? 'slowscope-form-boundary';
    const type = `multipart/form-data; boundary=${boundary}`;
    return read({ text: multipartText(params, boundary) }, type);
  }
  const form = new URLSearchParams(params.map(({ name, value }) => [name, value]));
  return read({ text: String(form) }, mimeType || 'application/x-www-form-urlencoded');
}

export function readResponse({
  content,
  headers,
  bodySize,
  status,
}: HarEntry['response']): ReadBody {
  if (status <= 0 && !content?.text) return {};
  const stated = content?.mimeType === 'x-unknown' ? undefined : content?.mimeType;
  const mimeType = stated || headerValue(headers, 'content-type');
  const absent = { comment: 'The HAR file does not hold this body.' };
  return read(content ?? absent, mimeType, content?.size ?? bodySize);
}

export function readMessages(listed: HarMessage[], startEpochMs: number): ReadBody {
  const kept: SocketMessage[] = [];
  let size = 0;
  for (const { type, time, opcode, data, eventName, eventId } of listed) {
    const base64 = opcode === 2 ? standardBase64(data) : undefined;
    const bytes = byteLength(base64 === undefined ? { text: data } : { base64 });
    size += bytes;
    if (size > MAX_BODY_BYTES) continue;
    kept.push({
      direction: type === 'send' ? 'sent' : 'received',
      // Seconds, by Chrome's custom, but some tools write milliseconds.
      epochMs: time === undefined ? startEpochMs : time < 1e11 ? time * 1000 : time,
      size: bytes,
      data: base64 ?? data,
      binary: base64 !== undefined || undefined,
      event: eventName?.slice(0, MAX_TEXT_CHARS),
      eventId: eventId?.slice(0, MAX_TEXT_CHARS) || undefined,
    });
  }
  const { body, cut } = capBody(messagesBody(kept));
  return { body, info: { size, cut: cut || size > MAX_BODY_BYTES || undefined } };
}
