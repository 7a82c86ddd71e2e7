/** Sending a request to its server. mockttp keeps the connections, and speaks both versions of HTTP. */
import { Agent, request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest, Agent as TlsAgent } from 'node:https';
import { isIP, type Socket } from 'node:net';
import { Readable } from 'node:stream';
import type { SecureContext } from 'node:tls';
import { AutoProtocolPool } from 'mockttp/dist/rules/upstream/auto-protocol-pool';
import { sendViaAgent } from 'mockttp/dist/rules/upstream/h1-exchange';
import type { UpstreamRequestSpec } from 'mockttp/dist/rules/upstream/upstream-exchange';
import { h1HeadersToH2, h2HeadersToH1 } from 'mockttp/dist/util/header-utils';
import { codeOf } from '../../core/base/errors';
import { MAX_HEAD_BYTES } from '../../core/base/limits';
import { headerValue } from '../../core/network/requests/headers';
import type { Header } from '../../core/protocol/records/request';
import { isSecure } from '../addresses';
import { Flow } from './flow';
import type { Guard } from './guard';
import {
  type Client,
  HTTP_2,
  headersOf,
  pathOf,
  type Request,
  type Response,
  without,
} from './messages';

/** A response, and what its connection tells. */
export type Answer = Response & { protocol: string; remoteAddress?: string };

interface Pools {
  plain?: Agent;
  secure?: TlsAgent;
  negotiating?: AutoProtocolPool;
}

const NO_RESPONSE = new Error('The server gave no response that can be passed on');

function headersFor({ headers, url, isEmpty }: Request, from: Client, isHttp2: boolean): Header[] {
  const host = headerValue(headers, 'host');
  if (host !== undefined && from.protocol !== HTTP_2) return headers;
  const authority = host ?? new URL(url).host;
  if (from.protocol !== HTTP_2) return [['Host', authority], ...headers];
  const forHttp2: Header[] = [
    [':authority', authority],
    ...h1HeadersToH2(without(headers, /^host$/i)),
  ];
  return isHttp2 ? forHttp2 : h2HeadersToH1(forHttp2, isEmpty);
}

/** A server may close an idle connection just as a request sets out on it. */
const mayTryAgain = ({ method, isEmpty }: Request, error: unknown): boolean =>
  isEmpty && /^(GET|HEAD|OPTIONS)$/.test(method) && /^E(CONNRESET|PIPE)$/.test(codeOf(error));

export class Upstream {
  private readonly pools = new WeakMap<object, Pools>();

  constructor(
    private readonly guard: Guard,
    private readonly secureContext: SecureContext,
  ) {}

  send(request: Request, client: Client): Promise<Answer> {
    return client.upgrading ? this.askToUpgrade(request, client) : this.exchange(request, client);
  }

  private specOf(request: Request, client: Client, isHttp2: boolean): UpstreamRequestSpec {
    const { destination, serverName, url } = request;
    return {
      protocol: isSecure(url) ? 'https:' : 'http:',
      hostname: destination.host,
      port: destination.port,
      family: undefined,
      lookup: this.guard.lookupFor(destination, request.mayReachLoopback),
      tlsOptions: {
        secureContext: this.secureContext,
        servername: isIP(serverName) ? '' : serverName,
        // Or NODE_TLS_REJECT_UNAUTHORIZED would decide.
        rejectUnauthorized: true,
        // mockttp hands all of these to `http.request`.
        ...{ maxHeaderSize: MAX_HEAD_BYTES },
      },
      keyLogStream: undefined,
      method: request.method,
      path: pathOf(url),
      rawHeaders: headersFor(request, client, isHttp2),
      endStream: request.isEmpty,
    };
  }

  private poolsOf({ connection }: Client): Pools | undefined {
    let pools = connection && this.pools.get(connection);
    if (pools || !connection) return pools;
    pools = {};
    this.pools.set(connection, pools);
    connection.once('close', () => {
      for (const pool of Object.values(pools)) pool.destroy();
    });
    return pools;
  }

  private async exchange(request: Request, client: Client, isRetry = false): Promise<Answer> {
    const { signal } = client;
    signal.throwIfAborted();
    const pools = this.poolsOf(client);
    const secure = isSecure(request.url);
    const triesHttp2 = !!pools && secure && client.protocol === HTTP_2;
    const spec = this.specOf(request, client, triesHttp2);
    let socket: Socket | undefined;
    let wasUsed = false;
    const onSocket = (given: Socket): void => {
      socket = given;
      wasUsed = given.bytesRead > 0;
    };
    const hooks = { signal, onSocket, onInformational() {} };
    if (triesHttp2) pools.negotiating ??= new AutoProtocolPool();
    else if (pools && secure) pools.secure ??= new TlsAgent({ keepAlive: true });
    else if (pools) pools.plain ??= new Agent({ keepAlive: true });
    const { requestBody, addTrailers, response } =
      triesHttp2 && pools.negotiating
        ? await pools.negotiating.send(spec, hooks)
        : sendViaAgent((secure ? pools?.secure : pools?.plain) ?? false, spec, hooks);
    const finish = (): void => {
      const trailers = request.trailers?.() ?? [];
      if (trailers.length > 0) addTrailers?.(trailers);
      requestBody.end();
    };
    // A failure of the upload shows in the response, or as the client leaving.
    if (request.isEmpty) finish();
    else request.body.sendTo(requestBody).then(finish, () => {});
    try {
      // Node closes on a 101 that was not asked for, with neither a response nor an error.
      const closed = new Promise<never>((_, reject) =>
        requestBody.once('close', () => reject(NO_RESPONSE)),
      );
      const head = await Promise.race([response, closed]);
      return {
        status: head.statusCode,
        statusText: head.statusMessage ?? '',
        headers: headersOf(head.rawHeaders),
        body: new Flow(head.body, signal),
        isEmpty: head.endedWithHead,
        trailers: () => headersOf(head.getRawTrailers()),
        protocol: head.httpVersion === '2.0' ? HTTP_2 : `HTTP/${head.httpVersion}`,
        remoteAddress: socket?.remoteAddress,
      };
    } catch (error) {
      if (isRetry || !wasUsed || !mayTryAgain(request, error)) throw error;
      return this.exchange(request, client, true);
    }
  }

  /** mockttp would end the WebSocket and open another. This leaves its frames as they are. */
  private askToUpgrade(request: Request, client: Client): Promise<Answer> {
    return new Promise((resolve, reject) => {
      const { signal } = client;
      const { tlsOptions, rawHeaders, ...spec } = this.specOf(request, client, false);
      const options = { ...spec, ...tlsOptions, headers: rawHeaders.flat(), agent: false, signal };
      const sent = (isSecure(request.url) ? httpsRequest : httpRequest)(options);
      const answer = (head: IncomingMessage, upgraded?: Socket): void =>
        resolve({
          status: head.statusCode ?? 0,
          statusText: head.statusMessage ?? '',
          headers: headersOf(head.rawHeaders),
          body: new Flow(upgraded ? Readable.from([]) : head, signal),
          isEmpty: !!upgraded,
          upgraded,
          protocol: `HTTP/${head.httpVersion}`,
          remoteAddress: (upgraded ?? head.socket).remoteAddress,
        });
      sent.on('response', answer).on('error', reject);
      sent.on('upgrade', (head, socket, firstBytes) => {
        socket.on('error', () => {}).unshift(firstBytes);
        answer(head, socket);
      });
      sent.end();
    });
  }
}
