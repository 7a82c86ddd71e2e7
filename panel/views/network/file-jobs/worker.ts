/** Runs one job. */
import { JOBS, type Panel } from './jobs';
import { type FromWorker, type Outcome, outcomeOf, type ToWorker } from './messages';

const unanswered = new Map<number, (outcome: Outcome) => void>();
let lastCallId = 0;

const tell = (message: FromWorker): void => postMessage(message);

const panel: Panel = {
  showProgress: (share) => tell({ type: 'progress', share }),
  async call(call) {
    const callId = ++lastCallId;
    const { result, error } = await new Promise<Outcome>((resolve) => {
      unanswered.set(callId, resolve);
      tell({ type: 'call', callId, call });
    });
    unanswered.delete(callId);
    if (error !== undefined) throw new Error(error);
    return result as never;
  },
};

addEventListener('message', async ({ data }: MessageEvent<ToWorker>) => {
  if (data.type === 'reply') return unanswered.get(data.callId)?.(data);
  const job: (panel: Panel, ...args: never[]) => Promise<unknown> = JOBS[data.name];
  tell({ type: 'done', ...(await outcomeOf(job(panel, ...(data.args as never[])))) });
});
