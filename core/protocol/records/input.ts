import * as v from 'valibot';
import { localId, number, type Source, text } from './fields';

/** The only keys that are ever named. They type nothing. */
export const NAMED_KEYS = [
  'Enter',
  'Escape',
  'Tab',
  'ArrowUp',
  'ArrowDown',
  'ArrowLeft',
  'ArrowRight',
] as const;

/** One action of the user's. What is typed is never recorded. */
export const pageInputSchema = v.object({
  id: localId,
  type: v.picklist(['click', 'key', 'hover', 'focus', 'drag', 'scroll']),
  selector: text,
  /** The element as a person would name it. */
  label: text,
  /** The same for all of one document's records about one element. */
  elementId: v.optional(localId),
  startMs: number,
  /** For one that lasts: a drag, a scroll, or a run of typing. */
  endMs: v.optional(number),
  key: v.optional(v.picklist(NAMED_KEYS)),
});

export type PageInput = v.InferOutput<typeof pageInputSchema>;
export type InputRecord = PageInput & Source;
