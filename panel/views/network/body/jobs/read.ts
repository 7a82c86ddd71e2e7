import { transfer } from '../../../../../core/base/job-worker';
import {
  asText,
  type Language,
  languageOf,
} from '../../../../../core/network/requests/body-format';
import { type FormField, formFields } from '../../../../../core/network/requests/forms';
import { indexJson, type JsonIndex } from '../../../../../core/network/requests/json-index';
import type { Body } from '../../../../../core/protocol/records/body';

/** What a body turns out to hold. */
export interface Reading {
  /** Unset for bytes that are no text. */
  text?: string;
  /** Set when it can be formatted. */
  language?: Language;
  json?: JsonIndex;
  /** Its first fields, and how many it has. */
  form?: { fields: FormField[]; count: number };
}

/** Each is an object that the panel's thread must build again. */
const MAX_FIELDS = 10_000;

export function read(body: Body, mimeType: string, cut: boolean): Reading {
  const readable = asText(body, mimeType, cut);
  const text = 'text' in readable ? readable.text : undefined;
  const language = text ? languageOf(mimeType, text) : undefined;
  const json = text && language === 'json' ? indexJson(text, cut) : undefined;
  if (json) return transfer({ text, language, json }, json.buffer);
  const fields = formFields(body, mimeType);
  return {
    text,
    language: language === 'json' ? undefined : language,
    form: fields && { fields: fields.slice(0, MAX_FIELDS), count: fields.length },
  };
}
