/**
 * Replacing natives without a trace. Each replacement is a Proxy of the native, so it keeps the
 * native's name, length, prototype and descriptor, and prints as the native does.
 */
import { beneath } from '../bridge/beneath';
import { listen } from '../bridge/listen';
import { apply, bare, defineProperty, getOwnPropertyDescriptor } from '../bridge/natives';
import { safely } from '../bridge/safely';
import {
  type AnyFunction,
  hasNativeSource,
  isNative,
  patched,
  unpatched,
} from '../bridge/wrappers';
import { whenRestored } from './restorations';

type ArgumentsOf<F> = F extends (...args: infer A) => unknown ? A : never;
type ResultOf<F> = F extends (...args: never[]) => infer R ? R : never;

/**
 * Calls what was there before us, with the page's own `this`, and with its own arguments unless
 * given others.
 */
type Proceed<F> = (args?: unknown[]) => ResultOf<F>;

/** `isWrapped`: `under`, which was there before us, is the page's, and may take and give anything. */
type MethodHook<O, F> = (
  proceed: Proceed<F>,
  self: O,
  args: ArgumentsOf<F>,
  isWrapped: boolean,
  under: AnyFunction,
) => unknown;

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
  const proxy = new Proxy(native as AnyFunction, bare(handler));
  patched.set(proxy, native);
  const swap = (holder: object, name: PropertyKey, from: unknown, to: unknown): void => {
    // Accessors and frozen properties say no by returning false.
    if (getOwnPropertyDescriptor(holder, name)?.[slot] === from) {
      defineProperty(holder, name, bare({ [slot]: to }));
    }
  };
  const prototype: object | undefined = handler.construct && native.prototype;
  const swapAll = (from: unknown, to: unknown): void => {
    swap(owner, key, from, to);
    if (prototype) swap(prototype, 'constructor', from, to);
  };
  swapAll(native, proxy);
  listen(signal, 'abort', () => {
    // Where the page has wrapped or kept the proxy, it stays, and with no traps it is the native.
    delete handler.apply;
    delete handler.construct;
    swapAll(proxy, native);
  });
  if (hasNativeSource(native)) return;
  whenRestored(
    signal,
    () => hasNativeSource(getOwnPropertyDescriptor(owner, key)?.[slot]),
    () => replace(signal, owner, key, slot, handler),
  );
}

/** A missing `owner` or method is passed over, since browsers differ. */
export function patchMethod<O extends object, K extends keyof O>(
  signal: AbortSignal,
  owner: O | undefined,
  key: K,
  hook: MethodHook<O, O[K]>,
): void {
  replace(signal, owner, key, 'value', {
    apply: (native, self, args) =>
      hook(
        (given = args) => apply(native, self, given),
        self,
        args as ArgumentsOf<O[K]>,
        !isNative(native),
        native,
      ),
  });
}

/**
 * As `patchMethod`, but the hook runs beneath any wrapper of the page's, and so sees what the
 * browser gets. Where the wrapper never lets us there, `unreached` hears of the call afterwards.
 */
export function patchBeneath<O extends object, K extends keyof O & string>(
  signal: AbortSignal,
  owner: O,
  key: K,
  hook: (proceed: (args: unknown[]) => unknown, self: O, args: unknown[]) => unknown,
  unreached: (callWrapper: (args: unknown[]) => unknown, self: O, args: unknown[]) => void,
): void {
  patchMethod(signal, owner, key, (proceed, self, args, isWrapped, under) => {
    if (!isWrapped) return hook(proceed, self, args);
    let isReached = false;
    const result = beneath(key, under, proceed, (native, passedSelf, passed) => {
      if (passedSelf !== self) return apply(native, passedSelf, passed);
      isReached = true;
      return hook((given) => apply(native, self, given), self, passed);
    });
    if (!isReached) safely(() => unreached(proceed, self, args));
    return result;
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
  hook: (
    construct: (args?: unknown[]) => Instance,
    args: unknown[],
    under: AnyFunction,
  ) => Instance,
  call?: (under: AnyFunction, self: unknown, args: unknown[]) => unknown,
): void {
  replace(signal, owner, key, 'value', {
    apply: call,
    construct: (native, args, target) =>
      hook((given = args) => Reflect.construct(native, given, target), args, native) as object,
  });
}

/** A window holds its methods itself, and a worker's global inherits most of them. */
export function holderOf(key: PropertyKey): Window | undefined {
  let holder: Window | null = window;
  while (holder && !getOwnPropertyDescriptor(holder, key)) holder = Object.getPrototypeOf(holder);
  return holder ?? undefined;
}

/**
 * For a window's own method. Session recorders borrow these from a frame that they then remove,
 * and Chromium drops a callback that a removed frame's code hands it. So the call is passed on.
 */
export function patchWindowMethod<K extends keyof Window>(
  signal: AbortSignal,
  key: K,
  hook: (
    proceed: Proceed<Window[K]>,
    args: ArgumentsOf<Window[K]>,
    isWrapped: boolean,
    under: AnyFunction,
  ) => unknown,
): void {
  patchMethod<Window, K>(signal, holderOf(key), key, (proceed, self, args, isWrapped, under) => {
    // A wrapper does not mind what it is called on.
    if (!self || self === window || isWrapped) return hook(proceed, args, isWrapped, under);
    return self.window === self ? apply(self[key], self, args) : proceed();
  });
}

export function hidePatches(signal: AbortSignal): void {
  replace(signal, Function.prototype, 'toString', 'value', {
    apply: (native, self: object, args) => apply(native, unpatched(self), args),
  });
}
