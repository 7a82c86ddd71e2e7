/** Reading and writing the body of an HTTP/2 stream, so that a part never looks like the whole. */
import { constants, type Http2Stream } from 'node:http2';
import { Flow } from './flow';
import { fieldsOf, headersOf } from './http2-fields';
import { closedError } from './socket-reader';

/** A stream that the other side reset. */
export class Reset extends Error {
  constructor(readonly rstCode: number) {
    const name = Object.entries(constants).find(
      ([name, code]) => code === rstCode && /_(ERROR|STREAM|CANCEL|CALM|REQUIRED)$/.test(name),
    )?.[0];
    super(`The server reset the stream (${name?.replace('NGHTTP2_', '') ?? rstCode})`);
  }
}

/** Node reports a lost connection as a stream that was cancelled. */
export const failureOfStream = (stream: Http2Stream, connection: { destroyed: boolean }): Error =>
  connection.destroyed ? closedError() : new Reset(stream.rstCode ?? 0);

/** `failure` is asked why, if the stream closes before the body's end. */
export function readStream(stream: Http2Stream, failure: () => unknown): Flow {
  const flow = new Flow();
  let trailers: string[] | undefined;
  let isWhole: boolean | undefined;
  // Node ends a stream that was reset like any other. Only a true end comes while it is still open.
  const push = stream.push.bind(stream);
  stream.push = (bytes) => {
    if (bytes === null) isWhole ??= !stream.closed && !stream.destroyed;
    return push(bytes);
  };
  const take = (bytes: Buffer): void => {
    flow.push(bytes);
    if (!flow.isFull) return;
    stream.pause();
    void flow.room().then(() => stream.resume());
  };
  const finish = (): void => {
    stream.off('data', take).off('end', finish).off('close', finish);
    // A stream whose connection has closed is destroyed with what it had not yet handed over.
    while (stream.readableLength > 0) {
      const bytes = stream.read();
      if (!bytes) break;
      flow.push(bytes);
    }
    if (isWhole ?? !stream.closed) flow.end(headersOf(trailers));
    else flow.fail(failure());
  };
  stream.on('trailers', (_fields: unknown, _flags: unknown, raw?: string[]) => {
    trailers = raw;
  });
  stream.on('data', take).on('end', finish).on('close', finish);
  return flow;
}

/**
 * The stream must have been opened with `waitForTrailers`, which also keeps a later `close` from
 * ending it. Resolves to whether all of the body has left.
 */
export async function writeStream(stream: Http2Stream, body: Flow): Promise<boolean> {
  let isWhole = false;
  const left = new Promise<boolean>((resolve) => {
    const stop = (): void => {
      body.stop(stream);
      resolve(false);
    };
    stream.once('aborted', stop).once('close', stop);
    stream.once('wantTrailers', () => {
      if (isWhole) stream.sendTrailers(fieldsOf(body.trailers));
      resolve(isWhole);
    });
  });
  if (stream.closed || stream.destroyed) return false;
  isWhole = await body.sendTo(stream);
  if (isWhole) stream.end();
  return left;
}

/** Resets a stream after what has been written to it. */
export function resetStream(stream: Http2Stream, code: number): void {
  const reset = (): void => stream.close(code);
  if (stream.writable && stream.writableLength > 0) stream.write(Buffer.alloc(0), reset);
  else reset();
}
