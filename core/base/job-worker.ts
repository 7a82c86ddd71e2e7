/** Calls between a page and its worker. The worker serves jobs, and may call back for help. */
import { type BirpcReturn, createBirpc } from 'birpc';

type Port = Pick<Worker, 'postMessage' | 'addEventListener'>;
type Jobs = Record<string, (...args: never[]) => unknown>;

const moving = new WeakMap<object, ArrayBufferLike>();

/** Marks an argument or a result, so that this buffer in it is moved across and not copied. */
export function transfer<Value extends object>(value: Value, buffer: ArrayBufferLike): Value {
  moving.set(value, buffer);
  return value;
}

function link<Remote extends object>(port: Port, local: object): BirpcReturn<Remote> {
  return createBirpc<Remote>(local as never, {
    // In birpc's messages, `a` holds a call's arguments and `r` its result.
    post(message: { a?: object[]; r: object }) {
      const buffers = (message.a ?? [message.r]).flatMap((value) => moving.get(value) ?? []);
      port.postMessage(message, buffers as Transferable[]);
    },
    on: (receive) => port.addEventListener('message', ({ data }) => receive(data)),
    timeout: -1,
  });
}

/** For the worker's side. Gives the functions that the page offers. */
export const serveJobs = <Offered extends object>(jobs: Jobs): BirpcReturn<Offered> =>
  link(globalThis as unknown as Port, jobs);

/** The page's side. A job that is under way can only be stopped by ending its worker. */
export class JobWorker<Served extends Jobs> {
  endedBy: Error | undefined;
  private readonly jobs: BirpcReturn<Jobs>;

  constructor(
    private readonly worker: Worker,
    offered: object = {},
    failure: (cause?: string) => string = () => 'The panel’s worker failed.',
  ) {
    this.jobs = link(worker, offered);
    worker.addEventListener('error', ({ message }) => this.end(new Error(failure(message))));
  }

  /** A job that is under way rejects with `reason`, and so does each later one. */
  end(reason = new Error('The worker has ended.')): void {
    this.endedBy ??= reason;
    this.worker.terminate();
    this.jobs.$close(reason);
  }

  async run<Name extends keyof Served & string>(
    name: Name,
    args: Parameters<Served[Name]>,
    signal?: AbortSignal,
  ): Promise<Awaited<ReturnType<Served[Name]>>> {
    signal?.throwIfAborted();
    if (this.endedBy) throw this.endedBy;
    const abandon = (): void => this.end(signal?.reason);
    signal?.addEventListener('abort', abandon);
    try {
      return (await this.jobs.$call(name, ...(args as never[]))) as never;
    } finally {
      signal?.removeEventListener('abort', abandon);
    }
  }
}
