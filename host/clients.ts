/** The panels and drivers that are connected to one inspection. */
import type { Port } from '../core/protocol/connection';
import type { ToClient } from '../core/protocol/messages/client';
import { tryPost } from '../core/protocol/messages/post';
import type { Change } from '../core/protocol/records/tables';

export type ClientPort = Pick<Port, 'postMessage'>;

/** Chrome refuses a message over 64 MB, and a character takes up to three bytes. */
export const MAX_REPLY_CHARS = 16 * 1024 * 1024;
/** A panel takes in a stretch in one task. */
const MAX_STRETCH_ITEMS = 2000;

/** As many items from `offset` on as fit in one message, and at least one if any is left. */
export function stretchOf<T>(items: T[], offset: number): T[] {
  const stretch = items.slice(offset, offset + MAX_STRETCH_ITEMS);
  let chars = 0;
  const over = stretch.findIndex((item) => {
    chars += JSON.stringify(item).length;
    return chars > MAX_REPLY_CHARS;
  });
  return over < 0 ? stretch : stretch.slice(0, Math.max(1, over));
}

/** In place of a message that the browser refuses, the client is told why. */
export function post(port: ClientPort, message: ToClient): void {
  const refusal = tryPost(port, message);
  if (refusal === undefined) return;
  const tell = (word: ToClient): unknown => tryPost(port, word);
  if (message.type === 'reply') {
    tell({ ...message, result: undefined, error: `The answer could not be sent: ${refusal}` });
    return;
  }
  if (message.type === 'log' && message.reset) tell({ ...message, changes: [] });
  tell({ type: 'missed', reason: `Part of the ${message.type} could not be shown: ${refusal}` });
}

function postChanges(ports: ClientPort[], changes: Change[], reset: boolean): void {
  if (ports.length === 0 || (changes.length === 0 && !reset)) return;
  let offset = 0;
  do {
    const stretch = stretchOf(changes, offset);
    for (const port of ports)
      post(port, { type: 'log', reset: reset && offset === 0, changes: stretch });
    offset += stretch.length;
  } while (offset < changes.length);
}

/** Long enough for a client to come back after its port, or the background, was restarted. */
const GRACE_MS = 1500;
/** A restarted background waits longer: a client's back-off may be throttled in a hidden tab. */
const FIRST_GRACE_MS = 4000;
/** A client that is expected back gets this many more waits. */
const MAX_EXTENSIONS = 10;

export class Clients {
  /** Whether each is a panel, which follows the log. */
  private readonly ports = new Map<ClientPort, boolean>();
  private grace: ReturnType<typeof setTimeout> | undefined;

  /** Without `onDeserted`, the host goes on whether or not anyone is connected. */
  constructor(
    private readonly onDeserted?: () => void,
    private readonly isClientExpected?: () => boolean,
  ) {
    this.awaitClient(FIRST_GRACE_MS);
  }

  add(port: ClientPort, wholeLog: Change[] | undefined): void {
    clearTimeout(this.grace);
    this.ports.set(port, !!wholeLog);
    if (wholeLog) postChanges([port], wholeLog, true);
  }

  remove(port: ClientPort): void {
    if (this.ports.delete(port) && this.ports.size === 0) this.awaitClient(GRACE_MS);
  }

  broadcast(message: ToClient): void {
    for (const port of this.ports.keys()) post(port, message);
  }

  broadcastChanges(changes: Change[], reset: boolean): void {
    postChanges(this.panels(), changes, reset);
  }

  tellPanels(message: ToClient): void {
    for (const port of this.panels()) post(port, message);
  }

  panels(): ClientPort[] {
    return [...this.ports].flatMap(([port, isPanel]) => (isPanel ? port : []));
  }

  end(reason?: string): void {
    clearTimeout(this.grace);
    this.broadcast({ type: 'ended', reason });
    this.ports.clear();
  }

  private awaitClient(waitMs: number, extensionsLeft = MAX_EXTENSIONS): void {
    if (!this.onDeserted) return;
    this.grace = setTimeout(() => {
      if (extensionsLeft > 0 && this.isClientExpected?.())
        this.awaitClient(GRACE_MS, extensionsLeft - 1);
      else this.onDeserted?.();
    }, waitMs);
  }
}
