/** What passes between the panel and a file's worker, whose calls the panel makes for it. */
import { messageOf } from '../../../../core/base/errors';
import type { ClientCall } from '../../../../core/protocol/messages/client';
import type { JOBS } from './jobs';

export type Jobs = typeof JOBS;

export interface Outcome {
  result?: unknown;
  error?: string;
}

export type ToWorker =
  | { type: 'start'; name: keyof Jobs; args: unknown[] }
  | ({ type: 'reply'; callId: number } & Outcome);

export type FromWorker =
  | { type: 'call'; callId: number; call: ClientCall }
  | { type: 'progress'; share: number }
  | ({ type: 'done' } & Outcome);

export const outcomeOf = (work: Promise<unknown>): Promise<Outcome> =>
  work.then(
    (result) => ({ result }),
    (error) => ({ error: messageOf(error) }),
  );
