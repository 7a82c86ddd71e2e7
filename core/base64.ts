/** Base64 for bytes: the engine's own where it has one, which is many times faster. */
import { byteString, bytesOfString } from './bytes';

interface NativeCodec {
  fromBase64?: (base64: string) => Uint8Array<ArrayBuffer>;
  prototype: { toBase64?: () => string };
}

const native = Uint8Array as unknown as NativeCodec;
const { fromBase64: nativeDecode } = native;
const { toBase64: nativeEncode } = native.prototype;

export const toBase64 = (bytes: Uint8Array): string =>
  nativeEncode ? nativeEncode.call(bytes) : btoa(byteString(bytes));

export const fromBase64 = (base64: string): Uint8Array<ArrayBuffer> =>
  nativeDecode ? nativeDecode(base64) : bytesOfString(atob(base64));
