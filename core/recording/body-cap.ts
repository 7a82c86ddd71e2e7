import { MAX_BODY_BYTES } from '../limits';
import type { Body } from '../records/body';

const encoder = new TextEncoder();

export function byteLength(body: Body): number {
  if ('text' in body) return encoder.encode(body.text).length;
  const padding = body.base64.slice(-2).replace(/[^=]/g, '').length;
  return Math.floor((body.base64.length * 3) / 4) - padding;
}

/** Holds a body from a file to the cap on live ones. `size` is that of the whole. */
export function capBody(body: Body): { body: Body; size: number; cut: boolean } {
  const size = byteLength(body);
  if (size <= MAX_BODY_BYTES) return { body, size, cut: false };
  if ('text' in body) {
    const { read } = encoder.encodeInto(body.text, new Uint8Array(MAX_BODY_BYTES));
    return { body: { text: body.text.slice(0, read) }, size, cut: true };
  }
  const base64 = body.base64.slice(0, Math.floor(MAX_BODY_BYTES / 3) * 4);
  return { body: { base64 }, size, cut: true };
}
