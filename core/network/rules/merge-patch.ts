/**
 * A JSON merge patch (RFC 7386), made on the text. What the patch does not name stays as it was
 * written: every digit, escape and space, and the keys' order. The page's world uses this file.
 */

import { safely } from '../../base/errors';
import { MAX_PATCHED_BODY_BYTES } from '../../base/limits';

const { parse, stringify } = JSON;

export const NOT_JSON = 'The response is not JSON in UTF-8, so the patch was left out.';
export const TOO_LARGE_TO_PATCH = `The response is over ${MAX_PATCHED_BODY_BYTES / 1024 / 1024} MB, so the patch was left out.`;

/** Servers send JSON under any type. These never hold one JSON value, and some never end. */
export const mayBeJson = (contentType: string | null | undefined): boolean =>
  !/^\s*(image|audio|video|font|multipart)\/|event-stream|ndjson|jsonl|json-seq|stream\+json|grpc/i.test(
    contentType?.split(';')[0] ?? '',
  );

interface Member {
  /** The white space between the comma or brace and the key. */
  lead: string;
  key: string;
  /** From the key's first quote to the value. */
  label: string;
  value: string;
  /** The white space before the next comma. */
  trail: string;
}

const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Unlike `stringify`, it keeps -0 and Infinity, and calls no `toJSON` that a page put on a prototype. */
export function printJson(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(printJson).join(',')}]`;
  if (Object.is(value, -0)) return '-0';
  if (typeof value === 'number') return `${value}`.replace('Infinity', '1e999');
  if (!isObject(value)) return stringify(value);
  const members = Object.entries(value).map(
    ([key, inner]) => `${stringify(key)}:${printJson(inner)}`,
  );
  return `{${members.join(',')}}`;
}

function endOfString(json: string, start: number): number {
  let at = start + 1;
  while (json[at] !== '"') at += json[at] === '\\' ? 2 : 1;
  return at + 1;
}

/** Where the comma or brace is that ends the member in which `start` lies. */
function endOfMember(json: string, start: number): number {
  for (let at = start, depth = 0; ; at++) {
    const mark = json[at];
    if (mark === '"') at = endOfString(json, at) - 1;
    else if (mark === '{' || mark === '[') depth++;
    else if (depth === 0 && (mark === ',' || mark === '}')) return at;
    else if (mark === '}' || mark === ']') depth--;
  }
}

/** `json` is a valid object, with no space around it. */
function membersOf(json: string): Member[] {
  const members: Member[] = [];
  for (let at = 1, keyAt = json.indexOf('"'); keyAt > 0; keyAt = json.indexOf('"', at)) {
    const keyEnd = endOfString(json, keyAt);
    const end = endOfMember(json, keyEnd);
    const valueAndTrail = json.slice(json.indexOf(':', keyEnd) + 1, end).trimStart();
    const value = valueAndTrail.trimEnd();
    members.push({
      lead: json.slice(at, keyAt),
      key: parse(json.slice(keyAt, keyEnd)),
      label: json.slice(keyAt, end - valueAndTrail.length),
      value,
      trail: end < json.length - 1 ? valueAndTrail.slice(value.length) : '',
    });
    at = end + 1;
  }
  return members;
}

function merged(target: string, patch: unknown): string {
  if (!isObject(patch)) return printJson(patch);
  const json = target[0] === '{' ? target : '{}';
  const members = membersOf(json);
  const changes = new Map(Object.entries(patch));
  const present = new Set(members.map(({ key }) => key));
  const lead = members.at(-1)?.lead ?? '';
  const colon = members[0]?.label.endsWith(' ') ? ': ' : ':';
  for (const key of changes.keys()) {
    if (!present.has(key))
      members.push({ lead, key, label: stringify(key) + colon, value: '', trail: '' });
  }
  const written = members
    .filter(({ key }) => changes.get(key) !== null)
    .map(({ lead, key, label, value, trail }) => {
      return lead + label + (changes.has(key) ? merged(value, changes.get(key)) : value) + trail;
    });
  return `{${written.join(',')}${json.slice(json.slice(0, -1).trimEnd().length)}`;
}

/** Nothing if the text is not JSON. */
export function patchJson(text: string, patch: object): string | undefined {
  if (safely(() => parse(text.replace(/^\uFEFF/, ''))) === undefined) return undefined;
  const json = text.trim();
  const start = text.length - text.trimStart().length;
  return text.slice(0, start) + merged(json, patch) + text.slice(start + json.length);
}

/** The same for a body's bytes, once any content encoding is undone. */
export function patchJsonBytes(bytes: Uint8Array, patch: object): string | undefined {
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  return safely(() => patchJson(decoder.decode(bytes), patch));
}
