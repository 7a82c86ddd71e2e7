/**
 * Takes the secrets out of what is about to be saved or printed. A first pass over the whole log
 * learns them from headers, URLs and fields that name them. The second leaves those headers out,
 * and blanks each secret wherever it turns up, in whatever encoding.
 */
import { MAX_TEXT_CHARS, MAX_URL_CHARS } from '../../base/limits';
import type { Exchange } from '../../protocol/records/tables';
import { edited, keepingLength } from './edits';
import { Finder } from './finder';
import { isSecretHeader, learnHeader } from './headers';
import { type BodyVisitor, type RecordVisitor, visitBodies, visitRecord } from './places';
import { blankingEdits, namedSecretsIn } from './search';
import { Secrets } from './values';

export interface SaveOptions {
  /** Leave out cookies, passwords, keys and tokens. True unless set. */
  sanitize?: boolean;
}

interface Sanitizer {
  /** Also takes a text, or a list of records. */
  record<R>(record: R): R;
  exchange(exchange: Exchange): Exchange;
}

/** Records repeat most of their headers and stacks. */
function remembering<Result>(work: (text: string) => Result): (text: string) => Result {
  const results = new Map<string, Result>();
  return (text) => {
    if (!results.has(text)) results.set(text, work(text));
    return results.get(text) as Result;
  };
}

function secretsOf(exchanges: Exchange[], others: unknown): string[] {
  const secrets = new Secrets();
  // What a server calls a password may as well be the label of a form's field.
  const learnBody: BodyVisitor = (content, { isSent }) => {
    for (const value of namedSecretsIn(content)) {
      if (isSent) secrets.addSure(value);
      else secrets.addIfToken(value);
    }
    return content;
  };
  const seenHeaders = new Set<string>();
  const learner: RecordVisitor = {
    text: remembering((text) => learnBody(text, { isSent: true })),
    keepsHeader(header) {
      if (!isSecretHeader(header)) return true;
      const line = header.join(': ');
      if (!seenHeaders.has(line)) learnHeader(secrets, header);
      seenHeaders.add(line);
      return false;
    },
  };
  visitRecord(others, learner);
  for (const exchange of exchanges) {
    visitRecord(exchange.request, learner);
    visitBodies(exchange, learnBody);
  }
  return [...secrets.wanted];
}

/** A blank may be longer than its secret, and a text that grew past its cap would not open again. */
const capOf = ({ length }: string): number =>
  [MAX_TEXT_CHARS, MAX_URL_CHARS].find((cap) => length <= cap) ?? Infinity;

/** It learns from the whole log: its requests, and any `others` of its records and texts. */
export function sanitizerFor(exchanges: Exchange[], others: unknown[] = []): Sanitizer {
  const finder = new Finder(secretsOf(exchanges, others));
  const blank: BodyVisitor = (content, { keepsLength }) => {
    const edits = blankingEdits(content, finder);
    return edited(content, keepsLength ? edits.map(keepingLength) : edits);
  };
  const blanker: RecordVisitor = {
    text: remembering((text) => blank(text, { isSent: true }).slice(0, capOf(text))),
    keepsHeader: (header) => !isSecretHeader(header),
  };
  const record = <R>(original: R): R => visitRecord(original, blanker);
  return {
    record,
    exchange: (exchange) => ({
      request: record(exchange.request),
      bodies: visitBodies(exchange, blank),
    }),
  };
}

/** A text by itself, such as a message with a URL in it. */
export const sanitizedText = (text: string): string => sanitizerFor([], [text]).record(text);
