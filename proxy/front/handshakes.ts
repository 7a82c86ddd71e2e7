/** TLS with a client, under a certificate for the host that it asked for. A failure is a row. */
import { Socket } from 'node:net';
import {
  createSecureContext,
  createServer,
  type SecureContext,
  type SecureContextOptions,
  type Server,
  TLSSocket,
} from 'node:tls';
import { codeOf } from '../../core/base/errors';
import { keepLatest } from '../../core/base/maps';
import type { Destination } from '../addresses';
import type { Failure } from '../relay/failures';
import { connectionRow } from './connection-row';
import type { Front } from './route';

interface TlsEndpoint {
  server: Server;
  context: SecureContext;
}

type Outcome = (socket: TLSSocket, error?: Error) => void;

const PROTOCOLS = ['h2', 'http/1.1', 'http/1.0'];
const MAX_HOSTS = 500;
/** A client that dislikes the certificate is gone at once. One that connects ahead of need stays. */
const HANG_UP_MS = 1000;
const REFUSING_ALERT = /ALERT_(UNKNOWN_CA|BAD_CERTIFICATE|CERTIFICATE_UNKNOWN|UNSUPPORTED_CERT)/;
const REFUSED: Failure = {
  error:
    'The client refused the proxy’s certificate. It does not trust the CA, or it pins its server’s.',
  certificateProblem: 'untrusted',
};
const HUNG_UP: Failure = {
  error:
    'The client hung up without a request. It may not trust the proxy’s CA, or may not have needed the connection.',
};

function failureOf(error: Error): Failure {
  const code = codeOf(error);
  if (REFUSING_ALERT.test(code)) return REFUSED;
  // OpenSSL as a client sends its alert before it encrypts, which a TLS 1.3 server cannot read.
  if (/^(ECONNRESET|EPIPE)$|BAD_RECORD_MAC/.test(code)) return HUNG_UP;
  return { error: `TLS with the client failed (${code || error.message}).` };
}

/** Node's only link from a TLS socket to the one beneath it. */
const parentOf = (socket: TLSSocket): Socket => Reflect.get(socket, '_parent');

/**
 * After a HelloRetryRequest, the protocol is chosen by the context that the first hello's name led
 * to. Node lets a context choose only once it has been given to a socket that has protocols.
 */
function contextChoosingProtocols(identity: SecureContextOptions): SecureContext {
  const secureContext = createSecureContext(identity);
  new TLSSocket(new Socket(), {
    isServer: true,
    secureContext,
    ALPNProtocols: PROTOCOLS,
  }).destroy();
  return secureContext;
}

export class Handshakes {
  private readonly hosts = new Map<string, Promise<TlsEndpoint>>();
  private readonly outcomes = new WeakMap<Socket, Outcome>();

  constructor(private readonly front: Front) {}

  /** `onSecure` is called at once, so that nothing is read before the socket has its listeners. */
  async begin(
    client: Socket,
    tunnel: Destination,
    onSecure: (socket: TLSSocket, serverName: string) => void,
  ): Promise<void> {
    const { inspection } = this.front;
    const { server } = await this.hostFor(tunnel.host);
    if (client.destroyed) return;
    this.outcomes.set(client, (socket, error) => {
      const fail = (failure: Failure): void => {
        if (inspection.signal.aborted) return;
        connectionRow(inspection, tunnel, 'handshake').end(failure);
      };
      if (error) {
        socket.destroy();
        return fail(failureOf(error));
      }
      const secureAtMs = performance.now();
      socket.once('close', () => {
        if (socket.bytesRead === 0 && performance.now() - secureAtMs < HANG_UP_MS) fail(HUNG_UP);
      });
      onSecure(socket, (socket as { servername?: string }).servername || tunnel.host);
    });
    // Node does not fail a handshake whose client has closed only its sending side.
    client.allowHalfOpen = false;
    server.emit('connection', client);
  }

  private hostFor(name: string): Promise<TlsEndpoint> {
    const host = this.hosts.get(name) ?? this.createHost(name);
    this.hosts.delete(name);
    this.hosts.set(name, host);
    keepLatest(this.hosts, MAX_HOSTS);
    return host;
  }

  /** A client names no address in its hello, so each host has a server with its certificate as the default. */
  private async createHost(name: string): Promise<TlsEndpoint> {
    const identity = await this.front.issue(name);
    const server = createServer({
      ...identity,
      ALPNProtocols: PROTOCOLS,
      SNICallback: (asked, done) =>
        this.hostFor(asked.toLowerCase()).then(({ context }) => done(null, context), done),
    });
    server.on('secureConnection', (socket) => this.outcomes.get(parentOf(socket))?.(socket));
    server.on('tlsClientError', (error, socket) =>
      this.outcomes.get(parentOf(socket))?.(socket, error),
    );
    return { server, context: contextChoosingProtocols(identity) };
  }
}
