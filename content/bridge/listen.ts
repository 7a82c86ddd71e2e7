/** Hearing the page's events and mutations, without ever throwing into the page. */
import { addEventListener, apply, bare, IS_WORKER } from './natives';
import { safely } from './safely';

/** One guard for each listener, so that the browser drops one that is added twice. */
const guards = new WeakMap<object, EventListener>();

function guardOf<E extends Event>(listener: (event: E) => void): EventListener {
  const guard = guards.get(listener) ?? ((event) => safely(() => listener(event as E)));
  guards.set(listener, guard);
  return guard;
}

/**
 * Listens before the page's own handlers can stop the event. `types` are separated by spaces.
 * Without a signal, it listens for as long as the target lives.
 */
export function listen<E extends Event = Event>(
  target: EventTarget,
  types: string,
  listener: (event: E) => void,
  signal?: AbortSignal,
): void {
  const options = bare({ signal, capture: true, passive: true });
  const add = (): void => {
    for (const type of types.split(' ')) {
      apply(addEventListener, target, [type, guardOf(listener), options]);
    }
  };
  add();
  if (IS_WORKER) return;
  // `document.open()` wipes these two of listeners, and swaps the document's children as it does.
  if (target === window || target === document) observe(document, { childList: true }, add, signal);
}

export function observe(
  target: Node,
  options: MutationObserverInit,
  listener: (mutations: MutationRecord[]) => void,
  signal?: AbortSignal,
): void {
  // An observer lives as long as its target. An abort listener would keep both alive.
  const observer = new MutationObserver((mutations) =>
    signal?.aborted ? observer.disconnect() : safely(() => listener(mutations)),
  );
  observer.observe(target, options);
}
