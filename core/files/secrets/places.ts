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

interface Place {
  /** The page wrote it, and not a server. */
  isSent: boolean;
  /** Bytes of a format that we do not know, which may count on their length. */
  keepsLength?: boolean;
}

export interface RecordVisitor {
  text(text: string): string;
  keepsHeader(header: Header): boolean;
}

/** Bytes come as a character for each. */
export type BodyVisitor = (content: string, place: Place) => string;

/** These hold our own words and ids, without which a recording would not open. */
const OUR_FIELD = /^(id|documentId|kind|state|type|direction|unseen|held|certificateProblem)$/;

/** By the shape of each value, not by a list of fields, so that a new field is covered too. */
export function visitRecord<R>(record: R, visitor: RecordVisitor): R {
  function visit(value: unknown, key: string): unknown {
    if (typeof value === 'string') return OUR_FIELD.test(key) ? value : visitor.text(value);
    if (Array.isArray(value)) {
      const kept = key.endsWith('Headers') ? value.filter(visitor.keepsHeader) : value;
      return kept.map((item) => visit(item, ''));
    }
    if (typeof value !== 'object' || value === null) return value;
    // The page chooses the names in a keyframe's values, and the id of a rule is the user's.
    const entries = Object.entries(value).map(([name, inner]) => [
      key === 'values' ? visitor.text(name) : name,
      visit(inner, key === 'values' || (key === 'rule' && name === 'id') ? '' : name),
    ]);
    return Object.fromEntries(entries);
  }
  return visit(record, '') as R;
}

/** Gives the very same body if nothing in it changed. */
function visitBody(body: Body, place: Place, visitor: BodyVisitor): Body {
  const content = 'text' in body ? body.text : byteString(fromBase64(body.base64));
  const changed = visitor(content, 'text' in body ? { isSent: place.isSent } : place);
  if (changed === content) return body;
  return 'text' in body ? { text: changed } : { base64: btoa(changed) };
}

function visitMessages(body: Body, visitor: BodyVisitor): Body {
  const lines = messageLines(body).map((line) => {
    const message = parseMessage(line);
    if (!message) return visitor(line, { isSent: false });
    const isSent = message.direction === 'sent';
    const data = visitBody(messageBody(message), { isSent, keepsLength: true }, visitor);
    const { event, eventId } = message;
    return JSON.stringify({
      ...message,
      data: 'text' in data ? data.text : data.base64,
      event: event && visitor(event, { isSent }),
      eventId: eventId && visitor(eventId, { isSent }),
    });
  });
  return { text: lines.map((line) => `${line}\n`).join('') };
}

export function visitBodies({ request, bodies }: Exchange, visitor: BodyVisitor): Bodies {
  const visited = { ...bodies };
  for (const part of BODY_PARTS) {
    const body = bodies[part];
    if (!body) continue;
    if (part === 'messages') {
      visited.messages = visitMessages(body, visitor);
      continue;
    }
    const isSent = part === 'request' || part === 'originalRequest';
    const mimeType = isSent ? requestMimeType(request) : responseMimeType(request);
    const info = isSent ? request.requestBody : request.responseBody;
    const readable = asText(body, mimeType, info?.cut);
    const changed = visitBody(readable, { isSent, keepsLength: !boundaryOf(mimeType) }, visitor);
    if (changed !== readable) visited[part] = changed;
  }
  return visited;
}
