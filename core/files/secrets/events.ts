/** Finds the data of events whose names say that it is secret, as each protocol writes the two. */
import { eventCoverOf, isCovered } from './covers';
import { type Found, foundAt } from './found';
import { type Literal, objectsWith, outermost, readLiteral, textOf } from './literals';
import { MAX_NAME_CHARS, NAME_CLUE } from './names';
import { secretsUnder } from './nested';
import { matchAt, type PlainText } from './plain-text';
import { spellingOf } from './value-ends';

const EVENT_CLUE = new RegExp(`${NAME_CLUE.source}|log.?in|connection_init`, 'i');

export const isSecretEvent = (name: string): boolean =>
  EVENT_CLUE.test(name) && eventCoverOf(name, false) !== undefined;

const secretsOfData = (plain: PlainText, event: string, data: Literal): Found[] =>
  secretsUnder(plain, data, eventCoverOf(event, !!data.members));

/** Data from `start` to `end` that is JSON, or else bare text. */
export function secretsOfEvent(
  plain: PlainText,
  event: string,
  start: number,
  end: number,
): Found[] {
  const data = plain.text.slice(start, end);
  if (/^("|\{\s*["}]|\[\s*["{[\d\]])/.test(data)) {
    return secretsOfData(plain, event, readLiteral(plain, start, end));
  }
  const isSecret = isCovered(eventCoverOf(event, false), data);
  return isSecret ? [foundAt(plain, { start, end }, 'if-token')] : [];
}

const STREAM_EVENT = /(?<![^\r\n"\ufeff])event: ?([^\r\n]{1,80})(?:\r?\n|\r)/g;
const STREAM_FIELD = /["\ufeff]?(event|data): ?/y;

/** An event stream that was read as a body. An event's name may come before or after its data. */
function* streamSecrets(plain: PlainText): Generator<Found> {
  const { text } = plain;
  let first = matchAt(STREAM_EVENT, text, 0);
  while (first && !isSecretEvent(first[1] ?? '')) first = STREAM_EVENT.exec(text);
  if (!first) return;
  const mark = first[0].slice(-1);
  // A line break that is spelled in another way is an escape inside the data.
  const lineBreak = spellingOf(plain, first.index + first[0].length - 1);
  let event = '';
  let lines: [start: number, end: number][] = [];
  for (let start = 0, next = 0; start <= text.length; start = next + 1) {
    next = text.indexOf(mark, start);
    while (next >= 0 && spellingOf(plain, next) !== lineBreak) next = text.indexOf(mark, next + 1);
    if (next < 0) next = text.length;
    const end = mark === '\n' && text[next - 1] === '\r' ? next - 1 : next;
    const isFirst = start <= first.index && first.index < end;
    const field = matchAt(STREAM_FIELD, text, isFirst ? first.index : start);
    if (field?.[1] === 'event')
      event = text.slice(STREAM_FIELD.lastIndex, end).slice(-MAX_NAME_CHARS);
    else if (field) lines.push([STREAM_FIELD.lastIndex, end]);
    if (end > start && next < text.length) continue;
    if (isSecretEvent(event))
      for (const line of lines) yield* secretsOfEvent(plain, event, ...line);
    event = '';
    lines = [];
  }
}

/** A list that begins with a name, or with the two references and the topic of a Phoenix message. */
const NAMED_LIST =
  /\[((?:(?:null|"\d{1,15}"),){2}"[^"]{1,200}",)?[\s+]{0,9}"([\w:./ -]{1,80})"[\s+]{0,9}[,\]]/g;
/** Socket.IO's packet type, its count of attachments, its namespace, and the id to answer with. */
const PACKET_HEAD = /(?<=(?<![\w.])4[25](?:\d{1,3}-)?((?:\/[^,"]{0,80},)?\d{0,15}))/y;
const ANSWER = /(?<![\w.])43((?:\/[^,"]{0,80},)?\d{1,15})(?=\[)/g;
/** Socket.IO's first packet has nothing but what the client signs in with. */
const CONNECT = /^40(?:\/[^,"]{0,80},)?(?=\{)/;

function* listSecrets(plain: PlainText): Generator<Found> {
  const { text } = plain;
  const connect = CONNECT.exec(text);
  if (connect) yield* secretsUnder(plain, readLiteral(plain, connect[0].length), 'maybe');
  for (let found = matchAt(NAMED_LIST, text, 0); found; ) {
    const [whole, phoenixHead, event = ''] = found;
    let next = found.index + whole.length;
    if (isSecretEvent(event)) {
      const list = readLiteral(plain, found.index);
      const data = list.members?.slice(phoenixHead ? 4 : 1) ?? [];
      const isEvent = phoenixHead || matchAt(PACKET_HEAD, text, found.index);
      // Any other list may be one of names. A pair may also be a header, or an entry of a map.
      if (isEvent) for (const [, value] of data) yield* secretsOfData(plain, event, value);
      else if (data.length === 1 && data[0]) yield* secretsUnder(plain, data[0][1], 'maybe');
      next = Math.max(list.next, next);
    }
    found = matchAt(NAMED_LIST, text, next);
  }
}

/** The namespace and id of each Socket.IO event with a secret's name that asks for an answer. */
export function* secretQuestions({ text }: PlainText): Generator<string> {
  for (const { index, 2: event = '' } of text.matchAll(NAMED_LIST)) {
    const id = isSecretEvent(event) && matchAt(PACKET_HEAD, text, index)?.[1];
    if (id && /\d$/.test(id)) yield id;
  }
}

export function* answerSecrets(plain: PlainText, questions: Set<string>): Generator<Found> {
  for (let found = matchAt(ANSWER, plain.text, 0); found; ) {
    let next = found.index + found[0].length;
    if (questions.has(found[1] ?? '')) {
      const answer = readLiteral(plain, next);
      yield* secretsUnder(plain, answer, 'maybe');
      next = answer.next;
    }
    found = matchAt(ANSWER, plain.text, next);
  }
}

/** The members that name an event and that hold its data, in SignalR, JSON-RPC and their like. */
const NAMING = ['event', 'type', 'target', 'method', 'action', 'op', 'cmd', 'command'];
const CARRYING = ['data', 'payload', 'arguments', 'args', 'params', 'value'];
const NAMING_MEMBER = new RegExp(`"(?:${NAMING.join('|')})"\\s{0,9}:\\s{0,9}"([^"]{1,80})"`, 'g');
const EITHER_MEMBER = new RegExp(`"(?:${[...NAMING, ...CARRYING].join('|')})"\\s{0,9}:`, 'g');

function* envelopeSecrets(plain: PlainText): Generator<Found> {
  let naming = matchAt(NAMING_MEMBER, plain.text, 0);
  while (naming && !isSecretEvent(naming[1] ?? '')) naming = NAMING_MEMBER.exec(plain.text);
  if (!naming) return;
  const events: [data: Literal, event: string][] = [];
  for (const members of objectsWith(plain, EITHER_MEMBER)) {
    const event = NAMING.flatMap((name) => members.get(name) ?? [])
      .map((name) => textOf(plain, name))
      .find(isSecretEvent);
    if (!event) continue;
    for (const data of CARRYING.flatMap((name) => members.get(name) ?? []))
      events.push([data, event]);
  }
  for (const [data, event] of outermost(events)) {
    // Analytics and audit logs also have events called `login`, with objects of ordinary data.
    if (data.kind === 'object') yield* secretsUnder(plain, data, 'maybe');
    else yield* secretsOfData(plain, event, data);
  }
}

export function* eventSecrets(plain: PlainText): Generator<Found> {
  if (plain.text.includes('event:')) yield* streamSecrets(plain);
  if (!plain.text.includes('"')) return;
  yield* listSecrets(plain);
  yield* envelopeSecrets(plain);
}
