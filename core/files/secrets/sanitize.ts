/**
 * Takes the secrets out of what is about to be saved or printed. A first pass over the whole log
 * learns them from their names and their shapes. The second leaves the headers that carry them out,
 * and blanks each secret wherever it turns up, in whatever encoding.
 */
import { MAX_TEXT_CHARS, MAX_URL_CHARS } from '../../base/limits';
import { cached } from '../../base/maps';
import type { Body } from '../../protocol/records/body';
import type { Header } from '../../protocol/records/request';
import type { Exchange } from '../../protocol/records/tables';
import { edited, keepingLength } from './edits';
import { Finder } from './finder';
import { isSecretHeader, learnHeader, learnProtocols, valuesOfHeader } from './headers';
import { type Visitor, visitBodies, visitRecord } from './places';
import { plainTextOf } from './plain-text';
import { blankingEdits, secretsIn } from './search';
import { Secrets, withoutScheme } from './values';

export interface SaveOptions {
  /** Leave out cookies, passwords, keys and tokens. True unless set. */
  sanitize?: boolean;
}

export interface FileToSave {
  pieces: string[];
  /** How many different values were blanked in it or left out of it. */
  blankedCount: number;
}

interface Sanitizer {
  /** Also takes a text, or a list of records. */
  record<R>(record: R): R;
  exchange(exchange: Exchange): Exchange;
  /** How many different values it has blanked or left out so far. Copies of one count once. */
  blankedCount(): number;
}

/** Records repeat most of their headers and stacks. */
function remembering<Result>(work: (text: string) => Result): (text: string) => Result {
  const results = new Map<string, Result>();
  return (text) => cached(results, text, work);
}

/** Tells which headers are kept, and calls `hear` once for each different header. */
function headerSieve(hear: (header: Header, isSecret: boolean) => void): Visitor['keepsHeader'] {
  const ofName = remembering((name) =>
    remembering((value) => {
      const isSecret = isSecretHeader([name, value]);
      hear([name, value], isSecret);
      return !isSecret;
    }),
  );
  return ([name, value]) => ofName(name)(value);
}

interface Lesson {
  secrets: string[];
  /** For each text and body that was read: whether it has secrets of its own. Most have none. */
  hasSecrets: Map<string | Body, boolean>;
}

function learnFrom(exchanges: Exchange[], others: unknown): Lesson {
  const hasSecrets: Lesson['hasSecrets'] = new Map();
  const secrets = new Secrets();
  const body: Visitor['body'] = (content, place) => {
    const found = [...secretsIn(content, place)];
    const whole = place.body ?? content;
    hasSecrets.set(whole, found.length > 0 || hasSecrets.get(whole) === true);
    for (const { secret, spread } of found) {
      // What a server calls a password may as well be the label of a form's field.
      if (spread === 'always' && place.isSent) secrets.addSure(secret);
      else if (spread !== 'never') secrets.addIfToken(secret);
    }
    return content;
  };
  const text = remembering((content) => body(content, { isSent: true }));
  const learner: Visitor = {
    body,
    text,
    label: text,
    keepsHeader: headerSieve((header, isSecret) =>
      (isSecret ? learnHeader : learnProtocols)(secrets, header),
    ),
  };
  visitRecord(others, learner);
  for (const exchange of exchanges) {
    visitRecord(exchange.request, learner);
    visitBodies(exchange, learner);
  }
  return { secrets: [...secrets.wanted], hasSecrets };
}

/** A blank may be longer than its secret, and a text that grew past its cap would not open again. */
const capOf = ({ length }: string): number =>
  [MAX_TEXT_CHARS, MAX_URL_CHARS].find((cap) => length <= cap) ?? Infinity;

/** It learns from the whole log: its requests, and any `others` of its records and texts. */
export function sanitizerFor(exchanges: Exchange[], others: unknown[] = []): Sanitizer {
  const { secrets, hasSecrets } = learnFrom(exchanges, others);
  const finder = new Finder(secrets);
  const blanked = new Set<string>();
  // A form writes a space as `+`.
  const count = (secret: string): unknown =>
    blanked.add(withoutScheme(secret).replaceAll('+', ' '));
  const body: Visitor['body'] = (content, place) => {
    const hasNone = !place.isLabel && hasSecrets.get(place.body ?? content) === false;
    const edits = blankingEdits(content, finder, !hasNone && place);
    // The nines of a file that was sanitized before are no secret.
    for (const { secret, text } of edits) if (text !== secret) count(secret);
    return edited(content, place.keepsLength ? edits.map(keepingLength) : edits);
  };
  const capped = (isLabel: boolean): Visitor['text'] =>
    remembering((text) => body(text, { isSent: true, isLabel }).slice(0, capOf(text)));
  const blanker: Visitor = {
    body,
    text: capped(false),
    label: capped(true),
    keepsHeader: headerSieve((header, isSecret) => {
      if (!isSecret) return;
      for (const value of valuesOfHeader(header)) if (value) count(plainTextOf(value).text);
    }),
  };
  const record = <R>(original: R): R => visitRecord(original, blanker);
  return {
    record,
    exchange: (exchange) => ({
      request: record(exchange.request),
      bodies: visitBodies(exchange, blanker),
    }),
    blankedCount: () => blanked.size,
  };
}

/** A text by itself, such as a message with a URL in it. */
export const sanitizedText = (text: string): string => sanitizerFor([], [text]).record(text);
