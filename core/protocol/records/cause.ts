import * as v from 'valibot';
import { localId } from './fields';

/** The nearest thing that led to a record: a response, and not the click before it. */
export const pageCauseSchema = v.object({
  kind: v.picklist(['input', 'request', 'animation', 'load']),
  /** That input's, request's or animation's. The load has none. */
  id: v.optional(localId),
  /** Only timing suggests it. */
  likely: v.optional(v.literal(true)),
});

export type Cause = v.InferOutput<typeof pageCauseSchema>;

/** Gives a record's cause the id that its own source now has. */
export function withCauseId<R extends object>(record: R, rename: (id: string) => string): R {
  const { cause } = record as { cause?: Cause };
  return cause?.id ? { ...record, cause: { ...cause, id: rename(cause.id) } } : record;
}
