/** The browser's own functions and clocks, whatever the page has put in their place. */
import { nativeMethod } from './beneath';
import { isNative, nativeClass } from './wrappers';

export const { apply, defineProperty, getOwnPropertyDescriptor } = Reflect;
export const { parse } = JSON;
const { stringify: toJson } = JSON;

/** The clock's code also runs in a slowed worker, whose bundle reads `window` as its global. */
export const IS_WORKER = !('document' in window);
/** A worker is never told. */
export const isHidden = (): boolean => !IS_WORKER && document.hidden;

const trialTarget = IS_WORKER ? new EventTarget() : document.createComment('');
export const addEventListener = nativeMethod(trialTarget, 'addEventListener', () => ['', null]);
export const dispatchEvent = nativeMethod(trialTarget, 'dispatchEvent', () => [new Event('')]);
export const NativeCustomEvent = nativeClass(CustomEvent);
export const NativeDate = nativeClass(Date);
/** Syntax always gives the browser's own promise. */
export const NativePromise = (async () => {})().constructor as PromiseConstructor;

export const IS_FIREFOX = 'mozInnerScreenX' in window;

function withoutToJson(this: Record<string, unknown>, key: string): unknown {
  return this[key];
}

/** Some libraries give every array a `toJSON`, which would turn our lists into text. */
export const stringify = (value: unknown): string =>
  'toJSON' in Array.prototype ? toJson(value, withoutToJson) : toJson(value);

/** The browser reads options through their prototype, where a page may have put anything. */
export const bare = <T extends object>(options: T): T => Object.setPrototypeOf(options, null);

export const nativeGetter = <O extends object, K extends keyof O>(
  owner: O,
  key: K,
): ((self: O) => O[K]) => {
  const get = getOwnPropertyDescriptor(owner, key)?.get as () => O[K];
  return (self) => apply(get, self, []);
};

export const nativeSetter = <O extends object, K extends keyof O>(
  owner: O,
  key: K,
): ((self: O, value: O[K]) => void) => {
  const set = getOwnPropertyDescriptor(owner, key)?.set as (value: O[K]) => void;
  return (self, value) => apply(set, self, [value]);
};

const stampOf = nativeGetter(Event.prototype, 'timeStamp');

// Where a clock is wrapped or faked, a new event or file is still stamped by the real one.
export const realTimeMs: () => number = isNative(performance.now)
  ? performance.now.bind(performance)
  : () => stampOf(new NativeCustomEvent(''));
export const realEpochMs: () => number = isNative(NativeDate.now)
  ? NativeDate.now
  : () => new File([], '').lastModified;
/** Fake timers replace the whole of `performance`. The origin is then known to about a millisecond. */
export const realTimeOriginMs = (): number =>
  performance instanceof Performance ? performance.timeOrigin : realEpochMs() - realTimeMs();
