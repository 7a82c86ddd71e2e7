/**
 * Getting beneath a wrapper of the page's. A wrapper keeps the browser's function in a closure, out
 * of anyone's reach. But to pass on `this` it must go through `call`, `apply` or `Reflect.apply`, so
 * we stand in for those while it runs. It may also save one of them, and must then get the browser's.
 */
import {
  type AnyFunction,
  isNative,
  type NativeCall,
  patched,
  sourceOf,
  unpatched,
} from './wrappers';

const { apply, defineProperty, deleteProperty, get, getOwnPropertyDescriptor, set } = Reflect;
const { prototype: functions } = Function;
const { setPrototypeOf } = Object;
const nativeApply = unpatched(functions.apply);
const nativeCall = unpatched(functions.call);

type Undo = () => void;

/** What we have learnt of how one wrapper reaches the browser. */
interface Route {
  /** Whether to stand in for `Reflect.apply`, where a call cannot be told from a save. */
  reflects: 'yes' | 'after a miss' | 'never';
  /** The functions whose `call` or `apply` it used last time. Nothing else need be touched. */
  natives: object[];
  /** How many times in a row it has not let us beneath it. */
  misses: number;
}

/** After this many misses we try ever more seldom, since each try slows the page. */
const MAX_MISSES = 32;

const routes = new WeakMap<AnyFunction, Route>();

const SAVES_REFLECT = /\bReflect\b(?!\s*\.\s*(?:apply\s*\(|(?!apply\b)\w))/;
/** A proxy or a bound function shows no source. */
const MAY_CALL_REFLECT = /\bReflect\s*\.\s*apply\b|\[native code\]/;

function firstRoute(wrapper: AnyFunction): Route {
  const source = sourceOf(wrapper);
  const unsaved = MAY_CALL_REFLECT.test(source) ? 'yes' : 'after a miss';
  return { reflects: SAVES_REFLECT.test(source) ? 'never' : unsaved, natives: [], misses: 0 };
}

/** Gives whoever reads `holder[key]` what `choose` makes of it, knowing the function that it is read from. */
function divertReads(
  holder: object,
  key: 'apply' | 'call',
  choose: (present: AnyFunction, readFrom: object) => AnyFunction,
): Undo {
  const before = getOwnPropertyDescriptor(holder, key);
  function read(this: object): AnyFunction {
    if (!before) return choose(get(functions, key, this), this);
    return choose(before.get ? apply(before.get, this, []) : before.value, this);
  }
  function write(this: object, value: unknown): void {
    const enumerable = this !== functions;
    defineProperty(this, key, { value, enumerable, writable: true, configurable: true });
  }
  defineProperty(holder, key, { get: read, set: write, configurable: true });
  return () => {
    if (getOwnPropertyDescriptor(holder, key)?.get !== read) return;
    if (before) defineProperty(holder, key, before);
    else deleteProperty(holder, key);
  };
}

const listOf = (args: unknown): unknown[] => Array.from((args ?? []) as ArrayLike<unknown>);

/** Runs a wrapper. When it calls the browser's function of that name, `instead` runs. */
export function beneath<T>(
  name: string,
  wrapper: AnyFunction,
  runWrapper: () => T,
  instead: NativeCall,
): T {
  const route = routes.get(wrapper) ?? firstRoute(wrapper);
  routes.set(wrapper, route);
  if (route.misses > MAX_MISSES && !Number.isInteger(Math.log2(route.misses))) {
    route.misses++;
    return runWrapper();
  }
  const natives = new Set<object>();
  const undos: Undo[] = [];
  let isReached = false;

  const isSought = (target: unknown): target is AnyFunction =>
    typeof target === 'function' && target.name === name && isNative(target);
  const passesOn = (target: object): boolean =>
    unpatched(target) === nativeApply || unpatched(target) === nativeCall;

  function pass(target: AnyFunction, self: unknown, args: unknown[]): unknown {
    if (isSought(target)) {
      isReached = true;
      return instead(unpatched(target), self, args);
    }
    if (!passesOn(target) || !(isSought(self) || passesOn(self as object)))
      return apply(target, self, args);
    const passed = unpatched(target) === nativeCall ? args.slice(1) : listOf(args[1]);
    return pass(self as AnyFunction, args[0], passed);
  }

  /** Once the wrapper has returned it has no trap, so one that was saved is as good as the browser's. */
  function standIn(present: AnyFunction, trap: NativeCall): AnyFunction {
    const handler: ProxyHandler<AnyFunction> = setPrototypeOf({ apply: trap }, null);
    const proxy = new Proxy(present, handler);
    patched.set(proxy, present);
    undos.push(() => delete handler.apply);
    return proxy;
  }

  function choose(present: AnyFunction, readFrom: object): AnyFunction {
    if (!isSought(readFrom)) return passesOn(readFrom) ? standIn(present, pass) : present;
    return standIn(present, (...call) => {
      natives.add(readFrom);
      return pass(...call);
    });
  }

  // A change to the prototype of all functions makes the engine throw away optimized code.
  const isKnown = route.natives.length > 0;
  for (const holder of isKnown ? route.natives : [functions])
    undos.push(divertReads(holder, 'apply', choose), divertReads(holder, 'call', choose));
  if (route.reflects === 'yes' && !isKnown) {
    const present = Reflect.apply;
    const ours = standIn(present, (_, __, [target, self, args]) =>
      pass(target as AnyFunction, self, listOf(args)),
    );
    set(Reflect, 'apply', ours);
    undos.push(() => Reflect.apply === ours && set(Reflect, 'apply', present));
  }
  try {
    return runWrapper();
  } finally {
    for (const undo of undos) undo();
    route.natives = [...natives];
    route.misses = isReached ? 0 : route.misses + 1;
    if (!isReached && !isKnown && route.reflects !== 'never') route.reflects = 'yes';
  }
}

/** Finds the native under a wrapped method by a trial call, or by two if it uses `Reflect.apply`. */
export function nativeMethod<O extends object, K extends keyof O & string>(
  trialSelf: O,
  name: K,
  trialArgs: () => unknown[],
): O[K] {
  const present = trialSelf[name] as AnyFunction;
  let found = present;
  try {
    for (let trials = 0; trials < 2 && !isNative(found); trials++) {
      beneath(
        name,
        present,
        () => apply(present, trialSelf, trialArgs()),
        (native) => {
          found = native;
        },
      );
    }
  } catch {
    // The wrapper is then all that there is.
  }
  return found as O[K];
}
