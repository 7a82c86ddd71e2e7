/** Sending a request to its server: in its client's version of HTTP if it can, and again if it is safe. */
import { type Answer, type Client, HTTP_2, type Request } from '../messages';
import type { Dialer } from './dial';
import { Pool } from './pool';
import { Unanswered } from './unanswered';

const MAX_REFUSALS = 3;
/** Each time, the server has taken some other request, so this only ends a loop with one that lies. */
const MAX_TRIES = 1000;

/** A server may close an idle connection just as a request sets out on it. */
const isHarmless = ({ method, isEmpty }: Request): boolean =>
  isEmpty && /^(GET|HEAD|OPTIONS)$/.test(method);

export class Upstream {
  private readonly pools = new WeakMap<object, Map<string, Pool>>();

  constructor(private readonly dialer: Dialer) {}

  async send(request: Request, client: Client): Promise<Answer> {
    const pool = this.poolFor(request, client);
    let triesHttp2 = client.protocol === HTTP_2 && request.serverName !== undefined;
    for (let tries = 1, refusals = 0; ; tries++) {
      try {
        const connection =
          (triesHttp2 && (await pool.http2(client.signal))) || (await pool.http1(client.signal));
        const answer = await connection.send(request, client);
        request.body.forgetStart();
        answer.body.forgetStart();
        return answer;
      } catch (error) {
        if (!(error instanceof Unanswered)) throw error;
        const { why, cause } = error;
        if (why === 'needs-http1') triesHttp2 = false;
        if (why === 'refused') refusals++;
        const isSafe = why !== 'stale' || isHarmless(request);
        const isWorthIt = !client.signal.aborted && refusals <= MAX_REFUSALS && tries < MAX_TRIES;
        if (!isSafe || !isWorthIt || !request.body.rewind()) throw cause;
      }
    }
  }

  /** A connection that a rule opened to loopback must not serve a request that may not go there. */
  private poolFor(request: Request, { connection }: Client): Pool {
    const { destination, serverName, mayReachLoopback } = request;
    const key = `${destination.host} ${destination.port} ${serverName} ${mayReachLoopback}`;
    const pools = connection && !connection.destroyed ? this.poolsOf(connection) : undefined;
    const pool =
      pools?.get(key) ?? new Pool(this.dialer, { destination, serverName, mayReachLoopback });
    if (pools) pools.set(key, pool);
    else pool.close();
    return pool;
  }

  private poolsOf(connection: NonNullable<Client['connection']>): Map<string, Pool> {
    const pools = this.pools.get(connection) ?? new Map<string, Pool>();
    if (this.pools.has(connection)) return pools;
    this.pools.set(connection, pools);
    connection.once('close', () => {
      for (const pool of pools.values()) pool.close();
    });
    return pools;
  }
}
