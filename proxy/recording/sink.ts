/** Where a body goes to be logged: decoded, up to the cap, and as text for as long as it is UTF-8. */
import { isUtf8 } from 'node:buffer';
import { MAX_BODY_BYTES } from '../../core/base/limits';
import type { Body } from '../../core/protocol/records/body';
import type { BodyInfo, Header } from '../../core/protocol/records/request';
import { decoderFor } from './decode';

export interface Sink {
  write(bytes: Buffer): void;
  /** It may be called twice. */
  end(): void;
}

export interface Keeper {
  info: BodyInfo;
  keep(body: Body): void;
  /** What is kept is not the bytes that were sent. */
  onDecoded(): void;
  /** `info` has changed. */
  touch(): void;
  /** The end waits for a decoder. */
  awaitWork(work: Promise<unknown>): void;
}

const NOT_UTF8 = /^(image\/(?!svg)|audio\/|video\/|font\/)|charset\s*=\s*"?(?!utf-?8)\w/i;
const NOTHING: Buffer = Buffer.alloc(0);
/** Twice the cap is more than any honest encoding of what fits under it. */
const MAX_ENCODED_BYTES = 2 * MAX_BODY_BYTES;

/** Where a character begins that the end of `bytes` may have split. */
function endOfWholeCharacters(bytes: Buffer): number {
  for (let back = 1; back <= 3; back++) {
    const byte = bytes[bytes.length - back] ?? 0;
    if (byte < 0x80) break;
    if (byte >= 0xc0)
      return bytes.length - ((byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) > back ? back : 0);
  }
  return bytes.length;
}

function plainSink({ info, keep, touch }: Keeper): Sink {
  let isText = !NOT_UTF8.test(info.mimeType ?? '');
  let split = NOTHING;
  return {
    write(more) {
      const room = Math.max(MAX_BODY_BYTES - info.size, 0);
      info.size += more.length;
      if (more.length > room) info.cut = true;
      touch();
      if (room <= 0) return;
      const kept = more.subarray(0, room);
      const bytes = split.length > 0 ? Buffer.concat([split, kept]) : kept;
      const whole = bytes.subarray(0, endOfWholeCharacters(bytes));
      isText &&= isUtf8(whole) && !whole.includes(0);
      split =
        isText && whole.length < bytes.length ? Buffer.from(bytes.subarray(whole.length)) : NOTHING;
      keep(isText ? { text: whole.toString() } : { base64: bytes.toString('base64') });
    },
    end() {
      if (split.length > 0 && !info.cut) keep({ base64: split.toString('base64') });
      split = NOTHING;
    },
  };
}

export function sinkFor(headers: Header[], keeper: Keeper): Sink {
  const { info } = keeper;
  const plain = plainSink(keeper);
  /** As it came, until some of it has been decoded. A body that lies about its encoding is kept so. */
  let undecoded: Buffer[] | undefined = [];
  let encodedBytes = 0;
  let isEnded = false;
  const decoder = decoderFor(headers, (bytes) => {
    if (undecoded) keeper.onDecoded();
    undecoded = undefined;
    plain.write(bytes);
    return info.size <= MAX_BODY_BYTES;
  });
  if (!decoder) return plain;

  function finish(isDecoded: boolean): void {
    if (!isDecoded) for (const bytes of undecoded ?? []) plain.write(bytes);
    if ((!isDecoded && !undecoded) || encodedBytes > MAX_ENCODED_BYTES) info.cut = true;
    // Past the cap nothing is decoded, so this is the least that it can be.
    if (info.cut) info.size = Math.max(info.size, encodedBytes);
    plain.end();
    keeper.touch();
  }

  return {
    write(bytes) {
      const isWanted = !isEnded && encodedBytes <= MAX_ENCODED_BYTES;
      encodedBytes += bytes.length;
      if (!isWanted) return;
      undecoded?.push(bytes);
      decoder.write(bytes);
    },
    end() {
      if (!isEnded) keeper.awaitWork(decoder.end().then(finish));
      isEnded = true;
    },
  };
}
