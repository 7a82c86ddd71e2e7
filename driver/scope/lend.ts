/** Lends bytes to the browser over loopback, which is many times faster than the automation's line. */
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Lend } from '../../core/files/recording/open';

/** The server listens only once something is lent, and only until `work` ends. */
export async function withLender<T>(work: (lend: Lend) => Promise<T>): Promise<T> {
  /** By a path that nobody can guess. */
  const loans = new Map<string, Buffer>();
  const server = createServer(({ url = '' }, response) => {
    const bytes = loans.get(url);
    response.writeHead(bytes ? 200 : 404, {
      'content-type': 'application/octet-stream',
      'content-length': bytes?.length ?? 0,
    });
    response.end(bytes);
  });
  let listening: Promise<unknown> | undefined;
  try {
    return await work(async (pieces) => {
      listening ??= once(server.listen(0, '127.0.0.1'), 'listening');
      await listening;
      const path = `/${randomUUID()}`;
      loans.set(path, Buffer.concat(pieces));
      const { port } = server.address() as AddressInfo;
      return { url: `http://127.0.0.1:${port}${path}`, takeBack: () => loans.delete(path) };
    });
  } finally {
    server.close();
    server.closeAllConnections();
  }
}
