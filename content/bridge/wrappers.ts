/**
 * Telling the browser's functions from the page's. An inspection mostly begins on a page that has
 * loaded, where zone.js, an error reporter or the app itself has wrapped them.
 */

// `never` arguments make this the type that every function fits.
export type AnyFunction = (...args: never[]) => unknown;

const { apply, getPrototypeOf, ownKeys, set } = Reflect;
const { prototype: functions } = Function;
const { toString: sourceOf } = functions;

/** For each of our own patches, the function under it. */
export const patched = new WeakMap<object, object>();
const verdicts = new WeakMap<object, boolean>();

export function unpatched<F extends object>(patch: F): F {
  const under = patched.get(patch);
  return under ? unpatched(under as F) : patch;
}

const NATIVE_SOURCE = /^function (?:[gs]et )?(\w+)\(\) {\s+\[native code\]\s+}$/;

function printsAsNative(candidate: AnyFunction): boolean {
  const name = NATIVE_SOURCE.exec(apply(sourceOf, candidate, []))?.[1];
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

export const isNativeClass = (candidate: object): boolean =>
  printsAsNative(unpatched(candidate as AnyFunction));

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

/**
 * Runs a wrapper, and gets beneath it: when it calls the browser's function of that name, `instead`
 * runs. A wrapper keeps the native in a closure, out of anyone's reach. But to pass on `this` it
 * must go through `apply` or `call`, and those are ours for as long as it runs.
 */
export function beneath<T>(name: string, runWrapper: () => T, instead: NativeCall): T {
  const before = { apply: functions.apply, call: functions.call, reflect: Reflect.apply };
  const pass = (target: AnyFunction, self: unknown, args: ArrayLike<unknown>): unknown =>
    target?.name === name && isNative(target)
      ? instead(unpatched(target), self, Array.from(args))
      : apply(target, self, args);
  set(functions, 'apply', function (this: AnyFunction, self: unknown, args?: ArrayLike<unknown>) {
    return pass(this, self, args ?? []);
  });
  set(functions, 'call', function (this: AnyFunction, self: unknown, ...args: unknown[]) {
    return pass(this, self, args);
  });
  set(Reflect, 'apply', pass);
  try {
    return runWrapper();
  } finally {
    set(functions, 'apply', before.apply);
    set(functions, 'call', before.call);
    set(Reflect, 'apply', before.reflect);
  }
}

/** Finds the native under a wrapped method by one trial call, which never reaches the browser. */
export function nativeMethod<O extends object, K extends keyof O & string>(
  trialSelf: O,
  name: K,
  trialArgs: () => unknown[],
): O[K] {
  const present = trialSelf[name] as AnyFunction;
  let found = present;
  if (isNative(present)) return found as O[K];
  try {
    beneath(
      name,
      () => apply(present, trialSelf, trialArgs()),
      (native) => {
        found = native;
      },
    );
  } catch {
    // The wrapper is then all that there is.
  }
  return found as O[K];
}
