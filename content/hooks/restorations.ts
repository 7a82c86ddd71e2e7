/**
 * A page that takes its fake timers or its mock away puts the browser's function back, and so
 * removes our patch with them. Nothing tells us of it, so we look from time to time.
 */
import { listen } from '../bridge/listen';
import { safely } from '../bridge/safely';

const waiting = new Map<() => boolean, () => void>();

export function whenRestored(signal: AbortSignal, isBack: () => boolean, patch: () => void): void {
  waiting.set(isBack, patch);
  listen(signal, 'abort', () => waiting.delete(isBack));
}

export function patchRestored(): void {
  for (const [isBack, patch] of waiting) {
    if (!safely(isBack)) continue;
    waiting.delete(isBack);
    safely(patch);
  }
}
