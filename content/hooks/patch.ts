/**
 * Replacing natives without a trace. Each replacement is a Proxy of the native, so it keeps the
 * native's name, length, prototype and descriptor, and prints as the native does.
 */
import { apply, defineProperty, getOwnPropertyDescriptor } from '../bridge/natives';

// `never` arguments make this the type that every function fits.
type AnyFunction = (...args: never[]) => unknown;
type ArgumentsOf<F> = F extends (...args: infer A) => unknown ? A : never;

/** Calls the native with the page's own `this`, and with its own arguments unless given others. */
export type Proceed<F> = (args?: unknown[]) => F extends (...args: never[]) => infer R ? R : never;

const originals = new WeakMap<object, object>();

function replace(
  signal: AbortSignal,
  owner: object | undefined,
  key: PropertyKey,
  slot: 'value' | 'get' | 'set',
  handler: ProxyHandler<AnyFunction>,
): void {
  const descriptor = owner && getOwnPropertyDescriptor(owner, key);
  const native: unknown = descriptor?.[slot];
  if (!owner || !descriptor || typeof native !== 'function') return;
  const proxy = new Proxy(native as AnyFunction, handler);
  originals.set(proxy, native);
  const swap = (from: unknown, to: unknown): void => {
    // Accessors and frozen properties say no by returning false.
    if (getOwnPropertyDescriptor(owner, key)?.[slot] === from) {
      defineProperty(owner, key, { [slot]: to });
    }
  };
  swap(native, proxy);
  const prototype: object | undefined = handler.construct && native.prototype;
  if (prototype) defineProperty(prototype, 'constructor', { value: proxy });
  signal.addEventListener('abort', () => {
    // Where the page has wrapped or kept the proxy, it stays, and with no traps it is the native.
    delete handler.apply;
    delete handler.construct;
    swap(proxy, native);
    if (prototype) defineProperty(prototype, 'constructor', { value: native });
  });
}

/** A missing `owner` or method is passed over, since browsers differ. */
export function patchMethod<O extends object, K extends keyof O>(
  signal: AbortSignal,
  owner: O | undefined,
  key: K,
  hook: (proceed: Proceed<O[K]>, self: O, args: ArgumentsOf<O[K]>) => unknown,
): void {
  replace(signal, owner, key, 'value', {
    apply: (native, self, args) =>
      hook((given = args) => apply(native, self, given), self, args as ArgumentsOf<O[K]>),
  });
}

/** The native getter runs first, so a wrong `this` throws as it should. */
export function patchGetter<O extends object, K extends keyof O>(
  signal: AbortSignal,
  owner: O | undefined,
  key: K,
  hook: (value: O[K], self: O) => unknown,
): void {
  replace(signal, owner, key, 'get', {
    apply: (native, self) => hook(apply(native, self, []) as O[K], self),
  });
}

export function patchSetter<O extends object, K extends keyof O>(
  signal: AbortSignal,
  owner: O | undefined,
  key: K,
  hook: (set: (value: O[K]) => void, self: O, value: O[K]) => void,
): void {
  replace(signal, owner, key, 'set', {
    apply: (native, self, [value]) => hook((given) => apply(native, self, [given]), self, value),
  });
}

/** `construct` builds for the page's own `new.target`, so subclasses work. */
export function patchConstructor<O extends object, K extends keyof O, Instance = object>(
  signal: AbortSignal,
  owner: O,
  key: K,
  hook: (construct: (args?: unknown[]) => Instance, args: unknown[]) => Instance,
  call?: () => unknown,
): void {
  replace(signal, owner, key, 'value', {
    apply: call,
    construct: (native, args, target) =>
      hook((given = args) => Reflect.construct(native, given, target), args) as object,
  });
}

/**
 * For a window's own method. Session recorders borrow these from a frame that they then remove,
 * and Chromium drops a callback that a removed frame's code hands it. So the call is passed on.
 */
export function patchWindowMethod<K extends keyof Window>(
  signal: AbortSignal,
  key: K,
  hook: (proceed: Proceed<Window[K]>, args: ArgumentsOf<Window[K]>) => unknown,
): void {
  patchMethod<Window, K>(signal, window, key, (proceed, self, args) => {
    if (!self || self === window) return hook(proceed, args);
    return self.window === self ? apply(self[key], self, args) : proceed();
  });
}

export function hidePatches(signal: AbortSignal): void {
  replace(signal, Function.prototype, 'toString', 'value', {
    apply(native, self: object, args) {
      let original = self;
      for (let next = originals.get(self); next; next = originals.get(next)) original = next;
      return apply(native, original, args);
    },
  });
}
