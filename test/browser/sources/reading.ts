import { vi } from 'vitest';

/** The first animation that `fits`, once there is one. */
export const recordWhere = (scope, fits) =>
  vi.waitUntil(async () => (await scope.animations()).find(fits), { timeout: 15_000 });

/** The number of the line that has these words. */
export function lineOf(text: string, words: string) {
  if (!text.includes(words)) throw new Error(`No line has "${words}".`);
  return text.slice(0, text.indexOf(words)).split('\n').length;
}
