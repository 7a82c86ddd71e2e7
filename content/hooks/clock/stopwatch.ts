/**
 * A timer or frame calls our function, and that calls the page's. So the browser cannot name the
 * script that made such a frame long, and we do.
 */
import { createListeners } from '../../bridge/listeners';
import { realTimeMs } from '../../bridge/natives';
import { safely } from '../../bridge/safely';

const SLOW_MS = 20;

export const slowCallbacks =
  createListeners<[name: string, invoker: string, startRealMs: number, realMs: number]>();

export function timeCallback(invoker: string, callback: unknown, run: () => void): void {
  const startRealMs = realTimeMs();
  try {
    run();
  } finally {
    const realMs = realTimeMs() - startRealMs;
    if (realMs > SLOW_MS)
      safely(() =>
        slowCallbacks.emit(
          (callback as { name?: string }).name ?? '',
          invoker,
          startRealMs,
          realMs,
        ),
      );
  }
}
