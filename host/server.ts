/** The one server for every host's clients. A host gives it a table of handlers, one for each call. */
import { messageOf } from '../core/base/errors';
import {
  type Call,
  type CallType,
  type ClientCall,
  mustNotRepeat,
  type ResultOf,
} from '../core/protocol/messages/calls';
import type { FromClient, OpenRequest, Outcome } from '../core/protocol/messages/client';
import type { Records, Table } from '../core/protocol/records/tables';
import { type ClientPort, post } from './clients';
import type { Host } from './host';
import { outcomeOf } from './ledger';

/** The tables as they stood when a client began to read them, so that its stretches join up. */
type Snapshots = Partial<Record<Table, Records[Table][]>>;

export type Handlers<H extends Host> = {
  [T in CallType]?: (
    host: H,
    call: ClientCall<T>,
    snapshots: Snapshots,
  ) => ResultOf<T> | Promise<ResultOf<T>>;
};

export interface Service<H extends Host> {
  /** Why a call that has no handler is refused, such as “The proxy has no page”. */
  refusal: string;
  handlers: Handlers<H>;
  /** For the calls that can be finished after a restart of the host. See `Ledger.once`. */
  resumers?: Handlers<H>;
}

/** Calls wait until `ready`, but the client is shown the host's state at once. */
export interface Opened<H> {
  host: H;
  ready?: Promise<unknown>;
}

function run<H extends Host, T extends CallType>(
  { handlers, refusal }: Service<H>,
  host: H,
  call: ClientCall<T> & { type: T },
  snapshots: Snapshots,
): ResultOf<T> | Promise<ResultOf<T>> {
  const handler: Handlers<H>[T] = Object.hasOwn(handlers, call.type)
    ? handlers[call.type]
    : undefined;
  if (!handler) throw new Error(`${refusal}, so it cannot “${call.type}”.`);
  return handler(host, call, snapshots);
}

/** For a client in the host's own process. It gets copies, since the log changes its records. */
export function callDirectly<H extends Host>(service: Service<H>, host: H): Call {
  const snapshots: Snapshots = {};
  return async (call) => {
    const result = await run(service, host, call as ClientCall, snapshots);
    return result === undefined ? result : JSON.parse(JSON.stringify(result));
  };
}

/** Whoever owns the port passes on each of its messages, and its end. */
export function serveClient<H extends Host>(
  service: Service<H>,
  port: ClientPort,
  open: (request: OpenRequest) => Promise<Opened<H>>,
): { receive(message: FromClient): void; disconnect(): void } {
  const snapshots: Snapshots = {};
  let opening: Promise<Opened<H>> | undefined;

  async function answer(callId: string, call: ClientCall): Promise<Outcome> {
    if (!opening) throw new Error('No inspection is open.');
    const { host, ready } = await opening;
    await ready;
    const by = (handlers: Handlers<H>) => (): unknown =>
      run({ ...service, handlers }, host, call, snapshots);
    const { handlers, resumers = {} } = service;
    if (!mustNotRepeat(call)) return outcomeOf(by(handlers));
    return host.ledger.once(callId, by(handlers), resumers[call.type] && by(resumers));
  }

  return {
    receive(message) {
      if (message.type === 'open') {
        opening = open(message);
        opening
          .then(({ host }) => host.join(port, message.follow))
          .catch((error) => post(port, { type: 'ended', reason: messageOf(error) }));
      }
      if (message.type !== 'call') return;
      const { callId, call } = message;
      void answer(callId, call)
        .catch((error) => ({ error: messageOf(error) }))
        .then((outcome) => post(port, { type: 'reply', callId, ...outcome }));
    },
    disconnect: () => void opening?.then(({ host }) => host.leave(port)).catch(() => {}),
  };
}
