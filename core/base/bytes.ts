/** Two digits a byte, in lower case. */
export const hexOf = (bytes: Uint8Array, joint = ''): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(joint);

const ARGUMENTS_PER_CALL = 8192;

/** One character for each byte or code unit, with that value as its code. */
export function byteString(bytes: Uint8Array | Uint16Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += ARGUMENTS_PER_CALL) {
    // Spreading the codes would take several times as long.
    text += Reflect.apply(
      String.fromCharCode,
      undefined,
      bytes.subarray(at, at + ARGUMENTS_PER_CALL),
    );
  }
  return text;
}

export function bytesOfString(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

export function joinBytes(pieces: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}
