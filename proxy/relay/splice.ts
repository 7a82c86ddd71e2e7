import type { Duplex } from 'node:stream';

/** Joins two connections, and resolves when both have closed. What one was sent still reaches the other. */
export async function splice(a: Duplex, b: Duplex): Promise<void> {
  const follow = (from: Duplex, to: Duplex): Promise<void> =>
    new Promise((resolve) => {
      const onClose = (): void => {
        if (from.errored) to.destroy();
        else to.end(() => to.destroy());
        resolve();
      };
      from.on('error', () => {}).pipe(to);
      if (from.closed) onClose();
      else from.once('close', onClose);
    });
  await Promise.all([follow(a, b), follow(b, a)]);
}
