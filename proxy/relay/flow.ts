/** A body on its way through. It is read only as fast as it is taken, unless a rule reads ahead. */
import { Readable, Writable } from 'node:stream';
import type { Sink } from '../recording/sink';

export const nowhere = (): Writable => new Writable({ write: (_chunk, _encoding, done) => done() });

export class Flow {
  /** Its end has been read. */
  isWhole = false;
  private ahead: Buffer[] | undefined = [];
  private aheadBytes = 0;
  private sink: Sink | undefined;
  private failure: unknown;
  private onChange = (): void => {};

  constructor(
    private readonly source: Readable,
    signal: AbortSignal,
  ) {
    source.pause();
    source.on('data', (chunk: Buffer) => {
      this.sink?.write(chunk);
      if (!this.ahead) return;
      this.ahead.push(chunk);
      this.aheadBytes += chunk.length;
      this.onChange();
    });
    source.on('end', () => {
      // An HTTP/2 stream that is cancelled ends like any other.
      if (signal.aborted) return;
      this.isWhole = true;
      this.sink?.end();
      this.onChange();
    });
    const fail = (failure: unknown): void => {
      this.failure ??= failure;
      this.onChange();
    };
    source.on('error', fail);
    if (signal.aborted) fail(signal.reason);
    signal.addEventListener('abort', () => fail(signal.reason), { once: true });
  }

  static of(bytes: Uint8Array, signal: AbortSignal): Flow {
    return new Flow(Readable.from(bytes.length > 0 ? [Buffer.from(bytes)] : []), signal);
  }

  /** Some of it can be written at once. */
  get isReady(): boolean {
    return this.aheadBytes > 0 || this.source.readableLength > 0;
  }

  /** All of it goes to `sink`, from its start, and no more to the one before. */
  logTo(sink: Sink): void {
    this.sink = sink;
    for (const chunk of this.ahead ?? []) sink.write(chunk);
    if (this.isWhole) sink.end();
  }

  /** Gives its start, once it is whole, over `maxBytes`, or `maxMs` have passed. */
  async readAhead(maxBytes: number, maxMs?: number): Promise<Buffer> {
    let isLate = false;
    const giveUp = (): void => {
      isLate = true;
      this.onChange();
    };
    const timer = maxMs === undefined ? undefined : setTimeout(giveUp, maxMs);
    const isEnough = (): boolean => isLate || this.aheadBytes > maxBytes;
    if (!isEnough()) this.source.resume();
    await this.until(isEnough).finally(() => clearTimeout(timer));
    return Buffer.concat(this.ahead ?? []);
  }

  /** Resolves when all of it is written. It leaves `target` open, for trailers. */
  sendTo(target: Writable): Promise<void> {
    for (const chunk of this.ahead ?? []) target.write(chunk);
    this.ahead = undefined;
    if (!this.isWhole) this.source.pipe(target, { end: false });
    return this.until(() => false);
  }

  /** Reads the rest to nowhere, so that a connection can carry its next request. */
  discard(): void {
    this.ahead = undefined;
    this.source.unpipe().resume();
  }

  private until(isEnough: () => boolean): Promise<void> {
    return new Promise((resolve, reject) => {
      this.onChange = () => {
        if (!this.failure && !this.isWhole && !isEnough()) return;
        this.onChange = () => {};
        if (this.ahead) this.source.pause();
        if (this.failure) reject(this.failure);
        else resolve();
      };
      this.onChange();
    });
  }
}
