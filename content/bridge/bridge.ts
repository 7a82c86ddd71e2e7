/**
 * The line between a document's two worlds: events on a node that is in no tree. The page hears
 * none of them, and `document.open()`, which wipes the window's listeners, leaves them alone.
 */
import type { FromHooks, ToHooks } from '../../core/protocol/messages/bridge';
import type { HookCalls, WatcherCalls } from './calls';
import { addEventListener, apply, dispatchEvent, NativeCustomEvent, stringify } from './natives';
import { type RemoteCalls, remoteCalls, type World } from './remote-calls';

interface Bridge<Outgoing, Ours, Theirs> extends RemoteCalls<Ours, Theirs> {
  /** Synchronous. True if the other world is there and heard it. */
  send(message: Outgoing): boolean;
  sendJson(json: string): boolean;
  onMessage(listener: (json: unknown) => void): void;
}

export type BridgeToWatchers = Bridge<FromHooks, HookCalls, WatcherCalls>;
export type BridgeToHooks = Bridge<ToHooks, WatcherCalls, HookCalls>;

function bridgeOver<Outgoing, Ours, Theirs>(
  node: EventTarget,
  here: World,
  there: World,
): Bridge<Outgoing, Ours, Theirs> {
  const sendJson = (detail: string): boolean =>
    !apply(dispatchEvent, node, [new NativeCustomEvent(there, { detail, cancelable: true })]);
  return {
    ...remoteCalls<Ours, Theirs>(node, here, there),
    sendJson,
    send: (message) => sendJson(stringify(message)),
    onMessage: (listener) =>
      apply(addEventListener, node, [
        here,
        (event: CustomEvent<unknown>): void => {
          event.preventDefault();
          listener(event.detail);
        },
      ]),
  };
}

const OFFER = 'slowscope:bridge';

/** The watchers load first and wait. Once the bridge stands they leave no listener on the window. */
export function awaitBridge(onOpen: (bridge: BridgeToHooks) => void, signal: AbortSignal): void {
  const accept = (event: Event): void => {
    event.preventDefault();
    onOpen(bridgeOver((event as FocusEvent).relatedTarget as EventTarget, 'watchers', 'hooks'));
  };
  window.addEventListener(OFFER, accept, { once: true, signal });
}

/** Gives nothing to a spare copy of the hooks, whose watchers have a bridge already. */
export function offerBridge(): BridgeToWatchers | undefined {
  const node = document.createComment('');
  const offer = new FocusEvent(OFFER, { relatedTarget: node, cancelable: true });
  apply(dispatchEvent, window, [offer]);
  return offer.defaultPrevented ? bridgeOver(node, 'hooks', 'watchers') : undefined;
}
