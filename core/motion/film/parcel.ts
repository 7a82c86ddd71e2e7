/** Files as they cross between Node and the driver's page: base64, in pieces that any message can carry. */
import { fromBase64, toBase64 } from '../../base/base64';
import { joinBytes } from '../../base/bytes';
import type { Job, Output } from './jobs';

/** The length of each file. `null` is the file before it once more, and has no bytes. */
export type Contents = (number | null)[];

const PIECE_BYTES = 6 * 2 ** 20;

export function pack(
  files: Uint8Array[],
  encode = toBase64,
): { contents: Contents; pieces: string[] } {
  const contents = files.map((file, index) => (file === files[index - 1] ? null : file.length));
  const bytes = joinBytes(files.filter((_, index) => contents[index] !== null));
  const pieces = Array.from({ length: Math.ceil(bytes.length / PIECE_BYTES) }, (_, index) =>
    encode(bytes.subarray(index * PIECE_BYTES, (index + 1) * PIECE_BYTES)),
  );
  return { contents, pieces };
}

export function unpack(
  contents: Contents,
  pieces: string[],
  decode: (base64: string) => Uint8Array = fromBase64,
): Uint8Array<ArrayBuffer>[] {
  const bytes = joinBytes(pieces.map((piece) => decode(piece)));
  let file = new Uint8Array();
  let offset = 0;
  return contents.map((length) => {
    if (length === null) return file;
    file = bytes.slice(offset, offset + length);
    offset += length;
    return file;
  });
}

/**
 * How the driver has a film's jobs done in the extension's own page. A job's pictures are given
 * piece by piece before it is run, and its files are taken so after.
 */
export interface FilmDesk {
  give(jobId: string, piece: string): void;
  run(
    jobId: string,
    job: Job,
    contents: Contents,
  ): Promise<
    (Omit<Output, 'files'> & { contents: Contents; pieceCount: number }) | { error: string }
  >;
  take(jobId: string): string;
}

export interface FilmWindow {
  slowscope: { film: FilmDesk };
}
