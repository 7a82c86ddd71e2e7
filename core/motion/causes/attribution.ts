import * as v from 'valibot';
import { pageCauseSchema } from '../../protocol/records/cause';

/** A cause, as it crosses the bridge. Without one, the work is in the background. */
export const attributionSchema = v.object({
  cause: v.optional(pageCauseSchema),
  /** It goes back to a hover or a scroll, which happen on the way to something else. */
  isPassing: v.optional(v.boolean()),
  /** No script is known to be running, so any cause is a guess. */
  isGuessed: v.optional(v.boolean()),
});

export type Attribution = v.InferOutput<typeof attributionSchema>;
