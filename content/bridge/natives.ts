/** The browser's own functions, taken before the page or our hooks can replace them. */

export const { apply, defineProperty, getOwnPropertyDescriptor } = Reflect;
export const { parse, stringify } = JSON;
export const { addEventListener, dispatchEvent } = EventTarget.prototype;
export const NativeCustomEvent = CustomEvent;
export const RealDate = Date;
export const realEpochMs = Date.now;
export const realTimeMs = performance.now.bind(performance);
export const setRealTimeout = window.setTimeout.bind(window);
export const clearRealTimeout = window.clearTimeout.bind(window);
export const requestRealFrame = window.requestAnimationFrame.bind(window);
export const cancelRealFrame = window.cancelAnimationFrame.bind(window);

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
