/** Undoing a body's content encoding, for the log and for rules. What is passed on is never decoded. */
import { Transform } from 'node:stream';
import { constants, createBrotliDecompress, createInflateRaw, createUnzip } from 'node:zlib';
import { Decompress } from 'fzstd';
import { membersOf } from '../../core/network/requests/headers';
import type { Header } from '../../core/protocol/records/request';

export interface Decoder {
  write(bytes: Buffer): void;
  /** Resolves when all has come out, to whether it could be decoded. */
  end(): Promise<boolean>;
}

const KNOWN = /^((x-)?gzip|deflate|br|zstd)$/;
const MAX_ENCODINGS = 3;
/** A body that breaks off gives what it has. */
const LENIENT = { finishFlush: constants.Z_SYNC_FLUSH };
/** A frame names the memory that it needs. HTTP allows 8 MB (RFC 9659). */
const MAX_ZSTD_WINDOW_BYTES = 32 * 2 ** 20;

function zstdWindowBytes(frame: Buffer): number {
  const [flags = 0, window = 0] = frame.subarray(4);
  const isOneSegment = flags & 0x20;
  if (!isOneSegment) return 2 ** (10 + (window >> 3));
  const sizeAt = 5 + ([0, 1, 2, 4][flags & 3] ?? 0);
  return flags >> 6 < 2 ? 0 : frame.readUInt32LE(sizeAt);
}

/** Node 20 has no zstd. */
function createUnzstd(): Transform {
  const zstd = new Decompress((bytes) => {
    // The only way to stop it inside a chunk.
    if (stream.destroyed) throw new Error('No more is wanted.');
    if (bytes.length > 0) stream.emit('data', Buffer.from(bytes));
  });
  const push = (bytes: Buffer, isLast: boolean): Error | undefined => {
    try {
      if (isFirst && zstdWindowBytes(bytes) > MAX_ZSTD_WINDOW_BYTES) throw new RangeError();
      isFirst = false;
      zstd.push(bytes, isLast);
      return undefined;
    } catch (error) {
      return error as Error;
    }
  };
  let isFirst = true;
  const stream: Transform = new Transform({
    transform: (bytes, _encoding, done) => done(push(bytes, false)),
    flush: (done) => done(push(Buffer.alloc(0), true)),
  });
  return stream;
}

function streamFor(encoding: string, firstByte: number | undefined): Transform {
  if (encoding === 'zstd') return createUnzstd();
  if (encoding === 'br') {
    return createBrotliDecompress({ finishFlush: constants.BROTLI_OPERATION_FLUSH });
  }
  // Some servers send "deflate" without zlib's header.
  const isRaw = encoding === 'deflate' && firstByte !== undefined && (firstByte & 0x0f) !== 8;
  return isRaw ? createInflateRaw(LENIENT) : createUnzip(LENIENT);
}

/** Nothing if the body is not encoded, or in a way that is unknown. `take` gives false to stop it. */
export function decoderFor(
  headers: Header[],
  take: (bytes: Buffer) => boolean,
): Decoder | undefined {
  const encodings = membersOf(headers, 'content-encoding')
    .filter((each) => each !== 'identity')
    .reverse();
  if (encodings.length === 0 || encodings.length > MAX_ENCODINGS) return undefined;
  if (!encodings.every((each) => KNOWN.test(each))) return undefined;
  let streams: Transform[] = [];
  let outcome = Promise.resolve(true);

  function start(firstByte: number | undefined): void {
    streams = encodings.map((each, index) => streamFor(each, index === 0 ? firstByte : undefined));
    outcome = new Promise((resolve) => {
      const stop = (isDecoded: boolean): void => {
        resolve(isDecoded);
        for (const stream of streams) stream.destroy();
      };
      for (const stream of streams) stream.on('error', () => stop(false));
      const last = streams.reduce((from, to) => from.pipe(to));
      last.on('data', (bytes) => take(bytes) || stop(true)).on('end', () => stop(true));
    });
  }

  return {
    write(bytes) {
      if (streams.length === 0) start(bytes[0]);
      if (!streams[0]?.destroyed) streams[0]?.write(bytes);
    },
    end() {
      if (!streams[0]?.destroyed) streams[0]?.end();
      return outcome;
    },
  };
}

/** Stops once it is over `maxBytes`. Bytes that cannot be decoded come back as they are. */
export async function decodeStart(
  sent: Buffer,
  headers: Header[],
  maxBytes: number,
): Promise<Buffer> {
  const pieces: Buffer[] = [];
  let size = 0;
  const decoder = decoderFor(headers, (bytes) => {
    pieces.push(bytes);
    size += bytes.length;
    return size <= maxBytes;
  });
  if (!decoder || sent.length === 0) return sent;
  decoder.write(sent);
  return (await decoder.end()) ? Buffer.concat(pieces) : sent;
}
