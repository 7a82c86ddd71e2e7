/** Messages between a document's hooks and its uplink. They cross the bridge as JSON strings. */
import * as v from 'valibot';
import { amount, longText, text } from '../records/fields';
import type { MatchedRule } from '../rule';
import type { Sync } from './page';

export const fromHooksSchema = v.variant('type', [
  /** The hooks are on. `late`: the page's scripts ran first, and may hold the real clock. */
  v.object({ type: v.literal('started'), late: v.boolean() }),
  /** Each is checked by itself, so that one bad event does not cost the rest. */
  v.object({ type: v.literal('events'), events: v.array(v.unknown()) }),
  v.object({
    type: v.literal('findRule'),
    callId: amount,
    method: text,
    url: longText,
    bodyBase64: v.optional(v.string()),
  }),
  v.object({ type: v.literal('done'), callId: amount, error: v.optional(text) }),
  v.object({ type: v.literal('alive') }),
]);
export type FromHooks = v.InferOutput<typeof fromHooksSchema>;

export type ToHooks =
  | (Sync & { callId: number })
  | { type: 'rule'; callId: number; rule?: MatchedRule }
  | { type: 'stop' };
