import { MAX_BODY_BYTES } from '../../base/limits';
import type { Body } from '../../protocol/records/body';

const encoder = new TextEncoder();
const SCRATCH_BYTES = 256 * 1024;
let scratch: Uint8Array | undefined;

/** To make room for the bytes would take longer than to count them. */
function utf8Length(text: string): number {
  scratch ??= new Uint8Array(SCRATCH_BYTES);
  let bytes = 0;
  for (let at = 0; at < text.length; ) {
    // Longer than can be read at once, so that no pair of surrogates is parted.
    const { read, written } = encoder.encodeInto(text.slice(at, at + SCRATCH_BYTES + 2), scratch);
    at += read;
    bytes += written;
  }
  return bytes;
}

export function byteLength(body: Body): number {
  if ('text' in body) return utf8Length(body.text);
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
