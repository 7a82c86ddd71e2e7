/** Encoding a body as its `Content-Encoding` says, for a request that was logged decoded. */
import { gzipSync, zlibSync } from 'fflate';
import { toBase64 } from '../../base/base64';
import { joinBytes } from '../../base/bytes';
import { bodyBytes } from '../../protocol/body';
import type { Body } from '../../protocol/records/body';
import type { Header } from '../../protocol/records/request';
import { membersOf } from './headers';

const BLOCK_BYTES = 2 ** 16;

/** Each block comes after three bytes, lowest first, that `headOf` works out. */
function storedBlocks(
  bytes: Uint8Array,
  headOf: (size: number, at: number) => number,
): Uint8Array[] {
  const pieces: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += BLOCK_BYTES) {
    const block = bytes.subarray(at, at + BLOCK_BYTES);
    const head = headOf(block.length, at);
    pieces.push(Uint8Array.of(head, head >> 8, head >> 16), block);
  }
  return pieces;
}

/** A browser has no Brotli or zstd to write with. Both formats let a block be stored uncompressed. */
function brotli(bytes: Uint8Array): Uint8Array {
  // The stream begins with one bit, for its window's size.
  const blocks = storedBlocks(bytes, (size, at) => (((size - 1) << 3) | (1 << 19)) << (at ? 0 : 1));
  return joinBytes([...blocks, Uint8Array.of(blocks.length > 0 ? 0b11 : 0b110)]);
}

const ZSTD_START = Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, 0, 0x38);
const ZSTD_EMPTY_LAST_BLOCK = Uint8Array.of(1, 0, 0);

const zstd = (bytes: Uint8Array): Uint8Array =>
  joinBytes([ZSTD_START, ...storedBlocks(bytes, (size) => size << 3), ZSTD_EMPTY_LAST_BLOCK]);

const gzip = (bytes: Uint8Array): Uint8Array => gzipSync(bytes, { mtime: 0 });

const ENCODERS = new Map<string, (bytes: Uint8Array) => Uint8Array>([
  ['gzip', gzip],
  ['x-gzip', gzip],
  ['deflate', (bytes) => zlibSync(bytes)],
  ['br', brotli],
  ['zstd', zstd],
]);

export function encodeBody(body: Body, headers: Header[]): Body {
  const encoders = membersOf(headers, 'content-encoding').flatMap(
    (name) => ENCODERS.get(name) ?? [],
  );
  if (encoders.length === 0) return body;
  const encoded = encoders.reduce<Uint8Array>((bytes, encode) => encode(bytes), bodyBytes(body));
  return { base64: toBase64(encoded) };
}
