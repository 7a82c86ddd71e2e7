/**
 * Telling the browser's functions from the page's. An inspection mostly begins on a page that has
 * loaded, where zone.js, an error reporter or the app itself has wrapped them.
 */

// `never` arguments make this the type that every function fits.
export type AnyFunction = (...args: never[]) => unknown;

const { apply, getPrototypeOf, ownKeys } = Reflect;
const { toString: printFunction } = Function.prototype;

export const sourceOf = (candidate: AnyFunction): string => apply(printFunction, candidate, []);

/** For each of our own patches, the function under it. */
export const patched = new WeakMap<object, object>();
const verdicts = new WeakMap<object, boolean>();
const classVerdicts = new WeakMap<object, boolean>();

export function unpatched<F extends object>(patch: F): F {
  const under = patched.get(patch);
  return under ? unpatched(under as F) : patch;
}

const NATIVE_SOURCE = /^function (?:[gs]et )?(\w+)\(\) {\s+\[native code\]\s+}$/;

/** A weaker test that reads no property. In Firefox, the first read fixes the order of a function's keys. */
export const hasNativeSource = (candidate: unknown): boolean =>
  typeof candidate === 'function' &&
  NATIVE_SOURCE.test(sourceOf(unpatched(candidate as AnyFunction)));

function printsAsNative(candidate: AnyFunction): boolean {
  const name = NATIVE_SOURCE.exec(sourceOf(candidate))?.[1];
  return name !== undefined && candidate.name.endsWith(name);
}

/** Wrappers often patch `toString` too. But they have a `prototype`, or a mark of their own. */
export function isNative(candidate: unknown): boolean {
  if (typeof candidate !== 'function') return false;
  const method = unpatched(candidate as AnyFunction);
  const verdict = verdicts.get(method) ?? (ownKeys(method).length === 2 && printsAsNative(method));
  verdicts.set(method, verdict);
  return verdict;
}

export function isNativeClass(candidate: object): boolean {
  const type = unpatched(candidate as AnyFunction);
  const verdict = classVerdicts.get(type) ?? printsAsNative(type);
  classVerdicts.set(type, verdict);
  return verdict;
}

/** A class of the page's that extends the browser's, or shares its prototype, still leads to it. */
export function nativeClass<C extends object>(present: C): C {
  if (isNativeClass(present)) return present;
  let owner: object | null = (present as { prototype?: object }).prototype ?? null;
  for (; owner && owner !== Object.prototype; owner = getPrototypeOf(owner)) {
    if (Object.hasOwn(owner, 'constructor') && isNativeClass(owner.constructor))
      return owner.constructor as C;
  }
  return present;
}

export type NativeCall = (native: AnyFunction, self: unknown, args: unknown[]) => unknown;
