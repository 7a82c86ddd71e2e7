/**
 * A wrapper may call the browser's `send` after it has returned, such as once it has a token. Under
 * a rule we must get there first: by `loadstart`, Firefox may have put the request on the wire. So
 * while a wrapper has such an XHR, each way of calling that function leads to us.
 */
import { listen } from '../../../bridge/listen';
import { apply, bare, getOwnPropertyDescriptor } from '../../../bridge/natives';
import { clearRealTimeout, setRealTimeout } from '../../../bridge/real-timers';
import { inMicrotask } from '../../../bridge/task';
import {
  type AnyFunction,
  isNative,
  type NativeCall,
  patched,
  unpatched,
} from '../../../bridge/wrappers';
import { patchMethod } from '../../patch';

/** A wrapper that answers an XHR itself never sends it, and the patches slow every call. */
const MAX_WAIT_MS = 10_000;

const isSend = (candidate: unknown): candidate is AnyFunction =>
  typeof candidate === 'function' && candidate.name === 'send' && isNative(candidate);

function patchWaysToSend(signal: AbortSignal, prototype: object, instead: NativeCall): void {
  function diverted(target: unknown): unknown {
    if (!isSend(target)) return target;
    const native = unpatched(target);
    const proxy = new Proxy(native, bare({ apply: instead }));
    patched.set(proxy, native);
    return proxy;
  }

  // A patch asks whether it is on a native, and under zone.js the first asking goes through `call`.
  // So that is asked here, before the patch is on.
  const functions = Function.prototype;
  for (const key of ['apply', 'call', 'bind'] as const) {
    const plain = functions[key];
    if (!isNative(plain)) continue;
    patchMethod(signal, functions, key, (_, self, args) => apply(plain, diverted(self), args));
  }
  if (isNative(Reflect.apply)) {
    patchMethod(signal, Reflect, 'apply', (proceed, _, [target, ...rest]) =>
      proceed([diverted(target), ...rest]),
    );
  }
  // Many wrappers keep the browser's function on the prototype, under another name.
  for (const key of Reflect.ownKeys(prototype)) {
    const kept: unknown = getOwnPropertyDescriptor(prototype, key)?.value;
    if (!isSend(kept)) continue;
    patchMethod(signal, prototype as Record<PropertyKey, AnyFunction>, key, (_, self, args) =>
      instead(unpatched(kept), self, args),
    );
  }
}

export interface AwaitedSends {
  add(xhr: XMLHttpRequest): void;
  has(xhr: unknown): boolean;
  delete(xhr: XMLHttpRequest): void;
}

export function awaitSends(
  signal: AbortSignal,
  prototype: object,
  instead: NativeCall,
): AwaitedSends {
  const timers = new Map<unknown, number>();
  let patches: AbortController | undefined;

  function removePatches(): void {
    patches?.abort();
    patches = undefined;
  }

  function forget(xhr: XMLHttpRequest): void {
    const timer = timers.get(xhr);
    if (timer === undefined) return;
    clearRealTimeout(timer);
    timers.delete(xhr);
    // Until the wrapper has returned, `beneath` has its own functions on top of these.
    void inMicrotask(() => timers.size === 0 && removePatches());
  }

  listen(signal, 'abort', removePatches);
  return {
    add(xhr) {
      forget(xhr);
      timers.set(
        xhr,
        setRealTimeout(() => forget(xhr), MAX_WAIT_MS),
      );
      if (patches) return;
      patches = new AbortController();
      patchWaysToSend(patches.signal, prototype, instead);
    },
    has: (xhr) => timers.has(xhr),
    delete: forget,
  };
}
