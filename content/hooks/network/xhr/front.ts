/**
 * What the page sees of an XHR under a rule or a slowed network: members laid over the browser's
 * object. They give the browser's own values, but for the times when those would be untrue.
 */
import { overlay } from '../platform';
import { callOwn, givesText, type Head, headerIn, LOADING, own, setOwn, UNSENT } from './head';
import { refuse } from './refusals';

/** A state that the browser's object is not in: one that it has not reached, has passed, or never will. */
export interface Shown {
  readyState: number;
  head?: Head;
  text?(): string;
  /** The response in any form but text. */
  whole?(): unknown;
}

export interface Front {
  shown: Shown | undefined;
  /** Stands in for the browser's head, for as long as that has one. */
  editedHead: Head | undefined;
  /** The page's own. The browser's is less by the time that the request was kept back. */
  timeoutMs: number;
  remove(): void;
}

interface Handlers {
  abort(): void;
  onTimeoutSet(): void;
  /** `open` has been called, and the front must go. */
  reopen(args: unknown[]): unknown;
}

export function putFront(xhr: XMLHttpRequest, handlers: Handlers): Front {
  const front: Front = {
    shown: undefined,
    editedHead: undefined,
    timeoutMs: own(xhr, 'timeout'),
    remove() {
      // The page may have had members of its own there.
      for (const key of Object.keys(members)) if (!covered[key]) Reflect.deleteProperty(xhr, key);
      Object.defineProperties(xhr, covered);
      setOwn(xhr, 'timeout', front.timeoutMs);
    },
  };
  const hasOwnHead = (): boolean => !front.shown && !(front.editedHead && own(xhr, 'status'));
  const head = (): Head | undefined => (front.shown ? front.shown.head : front.editedHead);

  const callUnder = (key: 'send' | 'setRequestHeader', args: unknown[]): unknown =>
    Reflect.apply(covered[key]?.value ?? own(xhr, key), xhr, args);

  /** For what may be done only before `send`. */
  function requireUnsent(member: 'send' | 'setRequestHeader' | 'withCredentials'): void {
    const state = front.shown?.readyState;
    if (state !== undefined && (state !== UNSENT || member !== 'withCredentials'))
      refuse(member, state);
  }

  function requireNoBody(member: 'overrideMimeType' | 'responseType'): void {
    const state = front.shown?.readyState ?? UNSENT;
    if (state >= LOADING) refuse(member, state);
  }

  const members = {
    get readyState() {
      return front.shown?.readyState ?? own(xhr, 'readyState');
    },
    get status() {
      return hasOwnHead() ? own(xhr, 'status') : (head()?.status ?? 0);
    },
    get statusText() {
      return hasOwnHead() ? own(xhr, 'statusText') : (head()?.statusText ?? '');
    },
    get responseURL() {
      return hasOwnHead() ? own(xhr, 'responseURL') : (head()?.url ?? '');
    },
    // The browser's own getters run first, and throw for the wrong `responseType`.
    get responseText() {
      const text = own(xhr, 'responseText');
      return front.shown ? (front.shown.text?.() ?? '') : text;
    },
    get responseXML() {
      const parsed = own(xhr, 'responseXML');
      return front.shown ? (front.shown.whole?.() ?? null) : parsed;
    },
    get response() {
      const { shown } = front;
      if (!shown) return own(xhr, 'response');
      return givesText(xhr) ? (shown.text?.() ?? '') : (shown.whole?.() ?? null);
    },
    get responseType() {
      return own(xhr, 'responseType');
    },
    set responseType(type) {
      requireNoBody('responseType');
      setOwn(xhr, 'responseType', type);
    },
    get withCredentials() {
      return own(xhr, 'withCredentials');
    },
    set withCredentials(on) {
      requireUnsent('withCredentials');
      setOwn(xhr, 'withCredentials', on);
    },
    get timeout() {
      return front.timeoutMs;
    },
    set timeout(ms) {
      front.timeoutMs = ms >>> 0;
      handlers.onTimeoutSet();
    },
    getResponseHeader(...args: unknown[]) {
      const value = callOwn(xhr, 'getResponseHeader', args);
      return hasOwnHead() ? value : headerIn(head(), `${args[0]}`);
    },
    getAllResponseHeaders() {
      if (hasOwnHead()) return callOwn(xhr, 'getAllResponseHeaders');
      return (head()?.headers ?? []).map((line) => `${line.join(': ')}\r\n`).join('');
    },
    overrideMimeType(...args: unknown[]) {
      requireNoBody('overrideMimeType');
      return callOwn(xhr, 'overrideMimeType', args);
    },
    setRequestHeader(...args: unknown[]) {
      requireUnsent('setRequestHeader');
      return callUnder('setRequestHeader', args);
    },
    send(...args: unknown[]) {
      requireUnsent('send');
      return callUnder('send', args);
    },
    abort: () => handlers.abort(),
    open: (...args: unknown[]) => handlers.reopen(args),
  };
  const covered = Object.fromEntries(
    Object.entries(Object.getOwnPropertyDescriptors(xhr)).filter(([key]) =>
      Object.hasOwn(members, key),
    ),
  );
  overlay(xhr, members);
  return front;
}
