/** The panel's side of a file's worker. It ends with its job, which frees the file's memory. */
import type { Panel } from './jobs';
import { type FromWorker, type Jobs, outcomeOf, type ToWorker } from './messages';

type ArgumentsOf<Job> = Job extends (panel: Panel, ...args: infer Args) => unknown
  ? { [Index in keyof Args]: Args[Index] | Promise<Args[Index]> }
  : never;

/** The worker starts while its arguments are awaited. A buffer among them is moved to it. */
export function runFileJob<Name extends keyof Jobs>(
  { call, showProgress }: Panel,
  name: Name,
  ...args: ArgumentsOf<Jobs[Name]>
): Promise<Awaited<ReturnType<Jobs[Name]>>> {
  const worker = new Worker(new URL('./worker.ts', import.meta.url));
  const tell = (message: ToWorker, moved: ArrayBuffer[] = []): void =>
    worker.postMessage(message, moved);
  return new Promise<Awaited<ReturnType<Jobs[Name]>>>((resolve, reject) => {
    worker.addEventListener('error', () => reject(new Error('The panel’s worker failed.')));
    worker.addEventListener('message', async ({ data }: MessageEvent<FromWorker>) => {
      if (data.type === 'progress') showProgress(data.share);
      else if (data.type === 'call') {
        tell({ type: 'reply', callId: data.callId, ...(await outcomeOf(call(data.call))) });
      } else if (data.error === undefined) resolve(data.result as never);
      else reject(new Error(data.error));
    });
    Promise.all<unknown>(args)
      .then((given) => {
        const buffers = given.filter((each) => each instanceof ArrayBuffer);
        tell({ type: 'start', name, args: given }, buffers);
      })
      .catch(reject);
  }).finally(() => worker.terminate());
}
