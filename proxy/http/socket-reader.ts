/** Reads a connection by lines and by counts of bytes. A line has a character for each byte. */
import type { Duplex } from 'node:stream';

const NOTHING: Buffer = Buffer.alloc(0);
const LINE_FEED = 0x0a;
/** It reads this far ahead, so that it hears of a close while nothing is being asked of it. */
const AHEAD_BYTES = 64 * 1024;

/** Bytes that are not the HTTP that they should be. The message is a sentence with no last stop. */
export class Malformed extends Error {}

export const closedError = (): Error =>
  Object.assign(new Error('The connection closed'), { code: 'ECONNRESET' });

export class SocketReader {
  /** No more will come, though some may be unread. */
  isEnded = false;
  /** Called when `isEnded` becomes true. */
  onEnd: (() => void) | undefined;
  private unread = NOTHING;
  private wake: (() => void) | undefined;

  constructor(private readonly socket: Duplex) {
    socket.on('data', this.take).on('end', this.end).on('close', this.end).resume();
    if (socket.readableEnded || socket.destroyed) this.end();
  }

  get hasUnread(): boolean {
    return this.unread.length > 0;
  }

  /** The next bytes, which stay unread. There are none at the end, and a reset throws. */
  async peek(): Promise<Buffer> {
    while (!this.hasUnread && !this.isEnded) await this.more();
    if (!this.hasUnread && this.socket.errored) throw this.socket.errored;
    return this.unread;
  }

  /** Like `peek`, but it reads them, and at most `maxBytes`. */
  async read(maxBytes: number): Promise<Buffer> {
    const bytes = (await this.peek()).subarray(0, maxBytes);
    this.unread = this.unread.subarray(bytes.length);
    return bytes;
  }

  /** Without its ending. Nothing if it is longer than `maxBytes`. */
  async line(maxBytes: number): Promise<string | undefined> {
    let end = this.unread.indexOf(LINE_FEED);
    while (end < 0 && this.unread.length <= maxBytes) {
      if (this.isEnded) throw this.socket.errored ?? closedError();
      const searched = this.unread.length;
      await this.more();
      end = this.unread.indexOf(LINE_FEED, searched);
    }
    if (end < 0 || end > maxBytes) return undefined;
    const line = this.unread.toString('latin1', 0, end);
    this.unread = this.unread.subarray(end + 1);
    return line.endsWith('\r') ? line.slice(0, -1) : line;
  }

  /** Gives the connection back, paused, with what is unread still in it. */
  release(): void {
    const { socket, unread } = this;
    socket.pause().off('data', this.take).off('end', this.end).off('close', this.end);
    if (unread.length > 0 && !socket.readableEnded) socket.unshift(unread);
  }

  private more(): Promise<void> {
    this.socket.resume();
    return new Promise((resolve) => {
      this.wake = resolve;
    });
  }

  private readonly take = (bytes: Buffer): void => {
    this.unread = this.hasUnread ? Buffer.concat([this.unread, bytes]) : bytes;
    if (this.unread.length > AHEAD_BYTES) this.socket.pause();
    this.wake?.();
  };

  private readonly end = (): void => {
    if (this.isEnded) return;
    this.isEnded = true;
    this.wake?.();
    this.onEnd?.();
  };
}
