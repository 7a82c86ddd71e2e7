/** A body on its way through. It is read only as fast as it is taken, unless a rule reads ahead. */
import { MAX_BODY_BYTES } from '../../core/base/limits';
import type { Header } from '../../core/protocol/records/request';
import type { Sink } from '../recording/sink';

/** Where a body is written. */
export interface Outlet {
  write(bytes: Buffer): boolean;
  once(event: 'drain', listener: () => void): unknown;
}

export const NOWHERE: Outlet = { write: () => true, once() {} };

const BUFFERED_BYTES = 64 * 1024;

export class Flow {
  /** Its end has been read. */
  isWhole = false;
  /** Why its end will not come. */
  failure: unknown;
  trailers: Header[] = [];
  /** Called when a rule wants the body, which a client may be waiting to be asked for. */
  onReadAhead: (() => void) | undefined;
  private waiting: Buffer[] = [];
  private waitingBytes = 0;
  private roomBytes = BUFFERED_BYTES;
  /** What has been written, for as long as it may have to be written again. */
  private written: Buffer[] | undefined = [];
  private writtenBytes = 0;
  private outlet: Outlet | undefined;
  private isDiscarded = false;
  private sink: Sink | undefined;
  private wakers: (() => void)[] = [];

  static of(bytes: Uint8Array = Buffer.alloc(0)): Flow {
    const flow = new Flow();
    flow.push(Buffer.from(bytes));
    flow.end();
    return flow;
  }

  /** Its source should wait for `room` before it pushes more. */
  get isFull(): boolean {
    return this.waitingBytes > this.roomBytes;
  }

  async room(): Promise<void> {
    while (this.isFull && !this.failure) await this.change();
  }

  push(bytes: Buffer): void {
    if (bytes.length === 0 || this.failure) return;
    this.sink?.write(bytes);
    if (this.isDiscarded) return;
    this.waiting.push(bytes);
    this.waitingBytes += bytes.length;
    this.wake();
  }

  end(trailers: Header[] = []): void {
    if (this.failure) return;
    this.isWhole = true;
    this.trailers = trailers;
    this.sink?.end();
    this.wake();
  }

  /** What came before the failure is still passed on. */
  fail(failure: unknown): void {
    if (!this.isWhole) this.failure ??= failure;
    this.wake();
  }

  /** All of it goes to `sink`, from its start, and no more to the one before. */
  logTo(sink: Sink): void {
    this.sink = sink;
    for (const bytes of this.waiting) sink.write(bytes);
    if (this.isWhole) sink.end();
  }

  /** Gives its start, once it is whole, over `maxBytes`, or `maxMs` have passed. */
  async readAhead(maxBytes: number, maxMs?: number): Promise<Buffer> {
    let isLate = false;
    const giveUp = (): void => {
      isLate = true;
      this.wake();
    };
    const timer = maxMs === undefined ? undefined : setTimeout(giveUp, maxMs);
    this.onReadAhead?.();
    this.roomBytes = Math.max(this.roomBytes, maxBytes);
    this.wake();
    while (!this.isWhole && !this.failure && !isLate && this.waitingBytes <= maxBytes) {
      await this.change();
    }
    clearTimeout(timer);
    if (this.failure) throw this.failure;
    return Buffer.concat(this.waiting);
  }

  /** Resolves to true when all of it is written, or to false if `stop` or `discard` came first. */
  async sendTo(outlet: Outlet): Promise<boolean> {
    let hasRoom = true;
    const onDrain = (): void => {
      hasRoom = true;
      this.wake();
    };
    this.outlet = outlet;
    this.roomBytes = BUFFERED_BYTES;
    while (this.outlet === outlet) {
      const isOver = this.isWhole || !!this.failure;
      if (this.waitingBytes > 0 && (hasRoom || isOver)) {
        hasRoom = outlet.write(this.takeWaiting());
        if (!hasRoom && !isOver) outlet.once('drain', onDrain);
      } else if (this.failure) throw this.failure;
      else if (this.isWhole) return true;
      else await this.change();
    }
    return false;
  }

  /** Writes no more to `outlet`. */
  stop(outlet: Outlet): void {
    if (this.outlet === outlet) this.outlet = undefined;
    this.wake();
  }

  /** Goes back to its start, if that is still at hand. */
  rewind(): boolean {
    if (!this.written) return false;
    this.waiting = [...this.written, ...this.waiting];
    this.waitingBytes += this.writtenBytes;
    this.written = [];
    this.writtenBytes = 0;
    return true;
  }

  /** It will not be rewound, so what is written need not be kept. */
  forgetStart(): void {
    this.written = undefined;
  }

  /** Reads the rest to nowhere. */
  discard(): void {
    this.isDiscarded = true;
    this.outlet = undefined;
    this.waiting = [];
    this.waitingBytes = 0;
    this.wake();
  }

  private takeWaiting(): Buffer {
    const [first, second] = this.waiting;
    const bytes = first && !second ? first : Buffer.concat(this.waiting);
    this.waiting = [];
    this.waitingBytes = 0;
    this.writtenBytes += bytes.length;
    if (this.writtenBytes > MAX_BODY_BYTES) this.forgetStart();
    this.written?.push(bytes);
    this.wake();
    return bytes;
  }

  private change(): Promise<void> {
    return new Promise((resolve) => this.wakers.push(resolve));
  }

  private wake(): void {
    for (const wake of this.wakers.splice(0)) wake();
  }
}
