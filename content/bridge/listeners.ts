import { listen } from './listen';
import { safely } from './safely';

export interface Listeners<Arguments extends unknown[]> {
  /** Without a signal, it listens for as long as the list lives. */
  add(listener: (...args: Arguments) => unknown, signal?: AbortSignal): void;
  /** Gives what each returned. One that throws troubles neither the others nor the page. */
  emit(...args: Arguments): unknown[];
}

export function createListeners<Arguments extends unknown[] = []>(): Listeners<Arguments> {
  const listeners = new Set<(...args: Arguments) => unknown>();
  return {
    add(listener, signal) {
      listeners.add(listener);
      if (signal) listen(signal, 'abort', () => listeners.delete(listener));
    },
    emit: (...args) => [...listeners].map((listener) => safely(() => listener(...args))),
  };
}
