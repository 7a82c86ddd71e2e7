/** The encodings that a secret travels in, each with its inverse from the platform. */
import { decodeHTMLStrict } from 'entities/decode';

const percent = (character) => Buffer.from(character).toString('hex').replace(/../g, '%$&');
const unicode = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
const fromForm = (form) => new URLSearchParams(form).get('v');
const fromJson = (json) => JSON.parse(json).v;
const toJson = (text) => JSON.stringify({ v: text });

const inBase64 = (lead, alphabet) => ({
  encode: (text) => Buffer.from(lead + text).toString(alphabet),
  decode: (digits) => Buffer.from(digits, alphabet).toString().slice(lead.length),
});

export const ESCAPES = {
  url: {
    encode: (text) => `/go?v=${encodeURIComponent(text)}&n=1`,
    decode: (url) => fromForm(url.slice(4)),
  },
  lowerCase: { encode: (text) => text.replace(/\W/gu, percent), decode: decodeURIComponent },
  partial: { encode: (text) => text.replace(/[%a-f1"]/g, percent), decode: decodeURIComponent },
  form: { encode: (text) => String(new URLSearchParams({ a: 'b c', v: text })), decode: fromForm },
  json: { encode: toJson, decode: fromJson },
  php: {
    encode: (text) =>
      toJson(text)
        .replaceAll('/', '\\/')
        .replace(/[^ -~]/g, unicode),
    decode: fromJson,
  },
  gson: { encode: (text) => toJson(text).replace(/[=&'+<>]/g, unicode), decode: fromJson },
  html: {
    encode: (text) =>
      text
        .replaceAll('&', '&amp;')
        .replaceAll('"', '&quot;')
        .replaceAll('+', '&#x2B;')
        .replaceAll('/', '&#47;')
        .replaceAll('=', '&equals;'),
    decode: decodeHTMLStrict,
  },
};

export const ENCODINGS = {
  ...ESCAPES,
  base64: inBase64('', 'base64'),
  shiftedOnce: inBase64('.', 'base64'),
  shiftedTwice: inBase64('..', 'base64url'),
};

export const encoded = (text, names) =>
  names.reduce((inner, name) => ENCODINGS[name].encode(inner), text);
export const decoded = (text, names) =>
  names.reduceRight((outer, name) => ENCODINGS[name].decode(outer), text);

/** As far as it decodes. */
export function leniently(text, names) {
  try {
    return decoded(text, names);
  } catch {
    return leniently(text, names.slice(1));
  }
}
