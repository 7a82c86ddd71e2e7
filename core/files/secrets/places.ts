/** Every text in a record or a body. Learning the secrets and blanking them both go this way. */
import { fromBase64 } from '../../base/base64';
import { byteString } from '../../base/bytes';
import { asText } from '../../network/requests/body-format';
import { boundaryOf } from '../../network/requests/forms';
import { requestMimeType, responseMimeType } from '../../network/requests/headers';
import { messageBody, messageLines, parseMessage } from '../../network/requests/messages';
import { BODY_PARTS, type Bodies, type Body } from '../../protocol/records/body';
import type { Header } from '../../protocol/records/request';
import type { Exchange } from '../../protocol/records/tables';
import { type Hints, hintsOf } from './hints';

interface Place extends Hints {
  /** The body that it is read from. */
  body?: Body;
  /** The page wrote it, and not a server. */
  isSent: boolean;
  /** Bytes of a format that we do not know, which may count on their length. */
  keepsLength?: boolean;
}

export interface Visitor {
  /** A text of a record. */
  text(text: string): string;
  label(label: string): string;
  keepsHeader(header: Header): boolean;
  /** Bytes come as a character for each. */
  body(content: string, place: Place): string;
}

/**
 * The fields that hold our own words and ids, which say nothing of the page, and without which a
 * recording would not open. Every other text, of today's records or tomorrow's, is sanitized.
 */
const OUR_IDS = /^(id|(document|element|edit|input)Id|(animation|frozen|request)Ids)$/;
const OUR_WORDS =
  /^(kind|type|state|key|news|rule|direction|iterations|fill|unseen|held|parsedAs|resourceType|certificateProblem)$/;
/** A file or a page can put any text where one of our words belongs. */
const WORD = /^[a-z_-]{1,30}$/i;

function isOurs(holder: string, field: string, value: string): boolean {
  // The page chooses the names in a keyframe's values, and the id of a rule is the user's.
  if (holder === 'values' || (holder === 'rule' && field === 'id')) return false;
  return holder === 'fit' || OUR_IDS.test(field) || (OUR_WORDS.test(field) && WORD.test(value));
}

const isPair = (item: unknown): item is Header =>
  Array.isArray(item) && item.length === 2 && item.every((part) => typeof part === 'string');

/** By the shape of each value, so that a new field is covered too. Pairs of texts are headers. */
export function visitRecord<R>(record: R, visitor: Visitor): R {
  function visit(value: unknown, holder: string, field: string): unknown {
    if (typeof value === 'string') {
      if (isOurs(holder, field, value)) return value;
      return field === 'label' ? visitor.label(value) : visitor.text(value);
    }
    if (Array.isArray(value)) {
      const kept = value.filter((item) => !isPair(item) || visitor.keepsHeader(item));
      return kept.map((item) => visit(item, holder, field));
    }
    if (typeof value !== 'object' || value === null) return value;
    const entries = Object.entries(value).map(([name, inner]) => [
      field === 'values' ? visitor.text(name) : name,
      visit(inner, field, name),
    ]);
    return Object.fromEntries(entries);
  }
  return visit(record, '', '') as R;
}

/** Gives the very same body if nothing in it changed. */
function visitBody(body: Body, place: Place, visitor: Visitor): Body {
  const content = 'text' in body ? body.text : byteString(fromBase64(body.base64));
  const changed = visitor.body(content, 'text' in body ? { ...place, keepsLength: false } : place);
  if (changed === content) return body;
  return 'text' in body ? { text: changed } : { base64: btoa(changed) };
}

function visitMessages(body: Body, hints: Hints, visitor: Visitor): Body {
  const lines = messageLines(body).map((line) => {
    const message = parseMessage(line);
    if (!message) return visitor.body(line, { body, isSent: false });
    const isSent = message.direction === 'sent';
    const place = { ...hints, body, isSent, keepsLength: true, event: message.event };
    const data = visitBody(messageBody(message), place, visitor);
    return JSON.stringify({
      ...visitRecord({ ...message, data: undefined }, visitor),
      data: 'text' in data ? data.text : data.base64,
    });
  });
  return { text: lines.map((line) => `${line}\n`).join('') };
}

export function visitBodies(exchange: Exchange, visitor: Visitor): Bodies {
  const { request, bodies } = exchange;
  const hints = hintsOf(exchange);
  const visited = { ...bodies };
  for (const part of BODY_PARTS) {
    const body = bodies[part];
    if (!body) continue;
    if (part === 'messages') {
      visited.messages = visitMessages(body, hints, visitor);
      continue;
    }
    const isSent = part === 'request' || part === 'originalRequest';
    const mimeType = isSent ? requestMimeType(request) : responseMimeType(request);
    const info = isSent ? request.requestBody : request.responseBody;
    const readable = asText(body, mimeType, info?.cut);
    const place = { ...(isSent ? {} : hints), body, isSent, keepsLength: !boundaryOf(mimeType) };
    const changed = visitBody(readable, place, visitor);
    if (changed !== readable) visited[part] = changed;
  }
  return visited;
}
