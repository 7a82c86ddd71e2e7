/** Base64 for bytes: the engine's own where it has one, which is many times faster. */
import { byteString, bytesOfString } from './bytes';
import { safely } from './errors';

interface NativeCodec {
  fromBase64?: (base64: string) => Uint8Array<ArrayBuffer>;
  prototype: {
    toBase64?: () => string;
    setFromBase64?: (base64: string) => { written: number };
  };
}

interface NodeCodec {
  from(
    text: string,
    encoding: string,
  ): Uint8Array<ArrayBuffer> & { toString(encoding: string): string };
}

/** Node's smaller buffers share their memory with others. */
const MAX_POOLED_CHARS = 8192;

const native = Uint8Array as unknown as NativeCodec;
const { fromBase64: nativeDecode } = native;
const { toBase64: nativeEncode, setFromBase64: nativeDecodeInto } = native.prototype;

export const toBase64 = (bytes: Uint8Array): string =>
  nativeEncode ? nativeEncode.call(bytes) : btoa(byteString(bytes));

/** Node 20 has no native codec. Its own takes any text, so what it gives is checked by the way back. */
function decodeInNode(base64: string): Uint8Array<ArrayBuffer> | undefined {
  const { Buffer: NodeBuffer } = globalThis as { Buffer?: NodeCodec };
  const bytes = base64.length > MAX_POOLED_CHARS && NodeBuffer?.from(base64, 'base64');
  if (!bytes || bytes.toString('base64') !== base64) return undefined;
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}

export const fromBase64 = (base64: string): Uint8Array<ArrayBuffer> =>
  nativeDecode ? nativeDecode(base64) : (decodeInNode(base64) ?? bytesOfString(atob(base64)));

const SCRATCH_CHARS = 2 ** 18;
let scratch: Uint8Array | undefined;

/** To make room for the bytes would take longer than to count them. */
function decodedLength(base64: string): number {
  if (!nativeDecodeInto) return fromBase64(base64).length;
  scratch ??= new Uint8Array(SCRATCH_CHARS);
  let bytes = 0;
  for (let at = 0; at < base64.length; at += SCRATCH_CHARS)
    bytes += nativeDecodeInto.call(scratch, base64.slice(at, at + SCRATCH_CHARS)).written;
  return bytes;
}

/** Padded, and with nothing between its digits. To decode it is quicker than any pattern. */
export function isBase64(text: string): boolean {
  if (text.length % 4 !== 0) return false;
  const digits = text.length - (text.endsWith('==') ? 2 : Number(text.endsWith('=')));
  // A decoder passes over white space, and then gives fewer bytes.
  return safely(() => decodedLength(text)) === Math.floor((digits * 3) / 4);
}
