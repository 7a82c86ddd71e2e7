/** Splits a file into its parts and says what each is, so that a key never reaches a parser. */
import { fromBase64 } from '../../base/base64';
import { hexOf } from '../../base/bytes';
import { decodeFile } from '../../base/file-text';

type Bytes = Uint8Array<ArrayBuffer>;
export type Secret = 'private-key' | 'pkcs12' | 'keystore';

export type Part =
  | { kind: Secret }
  | { kind: 'certificate' | 'pkcs7'; der: Bytes; place: string }
  | { kind: 'broken'; place: string }
  | { kind: 'other'; label: string };

const SEQUENCE = 0x30;
const LONG_LENGTH = 0x80;
/** How each kind begins, in hex, inside its outer sequence. */
const OPENINGS: [RegExp, Secret | 'pkcs7'][] = [
  [/^020103/, 'pkcs12'],
  [/^02010[01]/, 'private-key'],
  // The identifier of a password-based cipher, from PKCS #5 or #12.
  [/^30(81)?..06..2a864886f70d01(05|0c01)/, 'private-key'],
  [/^06092a864886f70d010702/, 'pkcs7'],
];

function sequenceBounds(bytes: Bytes): { start: number; end: number } {
  const length = bytes[1] ?? 0;
  if (length < LONG_LENGTH) return { start: 2, end: 2 + length };
  if (length === LONG_LENGTH) return { start: 2, end: bytes.length };
  const start = 2 + length - LONG_LENGTH;
  return { start, end: start + Number.parseInt(hexOf(bytes.subarray(2, start)) || '0', 16) };
}

function* derParts(bytes: Bytes, placeOf: (offset: number) => string): Generator<Part> {
  for (let at = 0; bytes[at] === SEQUENCE; ) {
    const rest = bytes.subarray(at);
    const { start, end } = sequenceBounds(rest);
    const opening = hexOf(rest.subarray(start, start + 16));
    const kind = OPENINGS.find(([pattern]) => pattern.test(opening))?.[1] ?? 'certificate';
    if (kind !== 'certificate' && kind !== 'pkcs7') yield { kind };
    else if (end > rest.length) yield { kind: 'broken', place: placeOf(at) };
    else yield { kind, der: rest.slice(0, end), place: placeOf(at) };
    at += end;
  }
}

/** Also as it is pasted out of JSON or an environment variable, with `\n` spelled out. */
function base64Part(base64: string, place: string): Part {
  try {
    const [first] = derParts(fromBase64(base64.replace(/\s|\\[rn]/g, '')), () => place);
    return first ?? { kind: 'broken', place };
  } catch {
    return { kind: 'broken', place };
  }
}

function* pemParts(text: string): Generator<Part> {
  if (/PRIVATE KEY( BLOCK)? ?----|PuTTY-User-Key/.test(text)) yield { kind: 'private-key' };
  let line = 1;
  let counted = 0;
  for (const block of text.matchAll(/-----BEGIN ([A-Z0-9 #]{1,40})-----([^-]*)/g)) {
    const [, label = '', base64 = ''] = block;
    line += text.slice(counted, block.index).match(/\r\n?|\n/g)?.length ?? 0;
    counted = block.index;
    if (/(CERTIFICATE|PKCS ?#?(7|12))$/.test(label)) yield base64Part(base64, `line ${line}`);
    else if (!label.includes('PRIVATE KEY')) yield { kind: 'other', label };
  }
}

function textOf(bytes: Bytes): string {
  try {
    return decodeFile(bytes);
  } catch {
    // PEM is ASCII, so the encoding of the text around it does not matter.
    return new TextDecoder().decode(bytes);
  }
}

export function partsOf(bytes: Bytes): Iterable<Part> {
  const [first, second = 0, third] = bytes;
  if (/^(feedfeed|cececece)/.test(hexOf(bytes.subarray(0, 4)))) return [{ kind: 'keystore' }];
  // Text can begin with "0", a sequence's tag, but not go on with a long length or an integer's tag.
  if (first === SEQUENCE && ((second >= LONG_LENGTH && second <= 0x84) || third === 0x02)) {
    return withKeyAfter(bytes, [...derParts(bytes, (offset) => `byte ${offset}`)]);
  }
  const text = textOf(bytes);
  const isBareBase64 = /^M[A-Za-z0-9+/=\s]{60,}$/.test(text.trim());
  return isBareBase64 ? [base64Part(text, 'line 1')] : pemParts(text);
}

/** `cat ca.der ca.key` leaves a PEM key behind the DER. */
const withKeyAfter = (bytes: Bytes, parts: Part[]): Part[] => [
  ...parts,
  ...[...pemParts(new TextDecoder().decode(bytes))].filter(({ kind }) => kind === 'private-key'),
];
