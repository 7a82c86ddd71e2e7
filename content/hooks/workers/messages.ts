/**
 * What passes between a slowed worker and its parent. It shares the worker's own channel, and so
 * keeps its order with the page's messages. Each end listens first, and takes ours out.
 */
import type { WorkerNews } from '../../../core/protocol/records/observation';
import { listen } from '../../bridge/listen';
import type { ClockStart } from '../clock/start';

export interface Pace {
  rate: number;
  holdFrames: boolean;
  slowWorkers: boolean;
  hasRealWorker: boolean;
}

/** Written into the script that the worker starts from. */
export interface WorkerStart extends Pick<ClockStart, 'isDateFixed' | 'random'> {
  /** The key of our messages, which no message of the page's has. */
  token: string;
  /** What the page asked for, and so the worker's `location`. */
  url: string;
  /** The script that a classic worker is still to run. */
  importUrl?: string;
  pace: Pace;
  /** One moment: really, by the parent's `Date`, and by its `timeOrigin + now()`. */
  realMomentMs: number;
  dateEpochMs: number;
  momentMs: number;
  /** The clock's own code, for the workers that this one makes. */
  source: string;
}

export type ToWorker =
  | { type: 'pace'; pace: Pace }
  | { type: 'advance'; deltaMs: number }
  /** It is answered once all before it is done, and with `draws` a frame too. */
  | { type: 'ask'; draws: boolean };

export type FromWorker =
  | { type: 'loaded' }
  | { type: 'failed' }
  | { type: 'closed' }
  | { type: 'answer'; nextTimerInMs: number }
  | { type: 'news'; news: WorkerNews; url?: string; replaces?: WorkerNews };

export function hearOurs<Message>(
  target: EventTarget,
  token: string,
  listener: (message: Message) => void,
): void {
  listen<MessageEvent<Record<string, Message> | null>>(target, 'message', (event) => {
    const message = event.data?.[token];
    if (!message) return;
    event.stopImmediatePropagation();
    listener(message);
  });
}
