/** One inspection, as the isolated world lives it. */
import type { BridgeToHooks } from '../bridge/bridge';
import type { HookCalls, WatcherCalls } from '../bridge/calls';
import { type BaseInspection, createBaseInspection } from '../bridge/inspection';
import { type Roots, trackRoots } from './dom/roots';
import { createQuestions, type Questions } from './questions';

export interface Inspection extends BaseInspection, Roots, Questions {
  hooks: HookCalls;
  /** Hears these calls from the hooks until the inspection ends. */
  serve(calls: Partial<WatcherCalls>): void;
}

export function createInspection(
  signal: AbortSignal,
  bridge: BridgeToHooks,
  sendJson: (json: string) => void,
): Inspection {
  return {
    ...createBaseInspection(signal, sendJson),
    ...trackRoots(signal, bridge),
    ...createQuestions(),
    hooks: bridge.remote,
    serve: (calls) => bridge.serve(calls, signal),
  };
}
