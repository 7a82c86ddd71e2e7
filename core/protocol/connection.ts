/**
 * A client's line to its inspection. The browser stops the background at will, so the line opens
 * again by itself, with a back-off, and sends each unanswered call again.
 */

import type { Call, ClientCall } from './messages/calls';
import type { FromClient, OpenRequest, ToClient, Update } from './messages/client';
import { tryPost } from './messages/post';

/** The part of `runtime.Port` that a connection needs. */
export interface Port {
  postMessage(message: unknown): void;
  disconnect(): void;
  onMessage: { addListener(listener: (message: unknown) => void): void };
  onDisconnect: { addListener(listener: () => void): void };
}

export interface Connection {
  call: Call;
  close(): void;
}

interface Unanswered {
  call: ClientCall;
  sendCount: number;
  resolve(result: never): void;
  reject(error: Error): void;
}

/** Both browsers stop a background that has heard nothing for 30 s. */
const KEEP_AWAKE_MS = 10_000;
const MAX_BACKOFF_MS = 1000;
/** A call that outlives this many connections may be what breaks them. */
const MAX_SENDS = 20;
const UNREACHABLE = 'Slowscope’s background stops before it answers. Reload the extension.';
const ENDED = 'This inspection has ended: it was detached, or its tab was closed.';

export function connect(
  openPort: () => Port,
  request: OpenRequest,
  onUpdate: (update: Update) => void,
): Connection {
  const unanswered = new Map<string, Unanswered>();
  const keepAwake = setInterval(() => send({ type: 'keepAwake' }), KEEP_AWAKE_MS);
  let port: Port | undefined;
  let backoffMs = 0;
  let endReason: string | undefined;

  /** Gives the reason if the browser refuses it. */
  function send(message: FromClient): string | undefined {
    return port && tryPost(port, message);
  }

  function sendCall(callId: string, waiting: Unanswered): void {
    const isHopeless = ++waiting.sendCount > MAX_SENDS;
    const refusal = isHopeless ? UNREACHABLE : send({ type: 'call', callId, call: waiting.call });
    if (refusal === undefined) return;
    unanswered.delete(callId);
    waiting.reject(new Error(`The call “${waiting.call.type}” could not be sent: ${refusal}`));
  }

  function receive(message: ToClient): void {
    backoffMs = 0;
    if (message.type === 'keepAwake') return;
    if (message.type !== 'reply') {
      if (message.type === 'ended') close(message.reason);
      onUpdate(message);
      return;
    }
    const waiting = unanswered.get(message.callId);
    unanswered.delete(message.callId);
    if (message.error === undefined) waiting?.resolve(message.result as never);
    else waiting?.reject(new Error(message.error));
  }

  function open(): void {
    if (endReason) return;
    try {
      port = openPort();
    } catch {
      // The extension was disabled or updated under this page.
      receive({ type: 'ended' });
      return;
    }
    port.onMessage.addListener((message) => receive(message as ToClient));
    port.onDisconnect.addListener(() => {
      port = undefined;
      // A hidden tab's timers are throttled, so the first try does without one.
      if (backoffMs === 0) queueMicrotask(open);
      else setTimeout(open, backoffMs);
      backoffMs = Math.min(backoffMs * 2 + 25, MAX_BACKOFF_MS);
    });
    send({ type: 'open', ...request });
    for (const [callId, waiting] of unanswered) sendCall(callId, waiting);
  }

  function close(reason = ENDED): void {
    endReason = reason;
    clearInterval(keepAwake);
    port?.disconnect();
    port = undefined;
    for (const { reject } of unanswered.values()) reject(new Error(reason));
    unanswered.clear();
  }

  open();
  return {
    close: () => close(),
    call: (call) =>
      new Promise((resolve, reject) => {
        if (endReason) throw new Error(endReason);
        const callId = crypto.randomUUID();
        const waiting: Unanswered = { call, sendCount: 0, resolve, reject };
        unanswered.set(callId, waiting);
        sendCall(callId, waiting);
      }),
  };
}
