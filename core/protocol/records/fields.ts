/** Bounded fields for schemas that check what a page or a file sends. */
import * as v from 'valibot';
import { MAX_TEXT_CHARS, MAX_URL_CHARS } from '../../base/limits';

/** Wide enough for any date, and narrow enough that sums stay finite. */
export const MAX_MAGNITUDE = 8e15;

export const number = v.pipe(v.number(), v.minValue(-MAX_MAGNITUDE), v.maxValue(MAX_MAGNITUDE));
export const amount = v.pipe(number, v.minValue(0));
export const text = v.pipe(v.string(), v.maxLength(MAX_TEXT_CHARS));
export const longText = v.pipe(v.string(), v.maxLength(MAX_URL_CHARS));

/** A page counts its records up from 1. The background prefixes the document's id. */
export const localId = v.pipe(v.string(), v.regex(/^\d{1,15}$/));

export const list = <Item extends v.GenericSchema>(
  item: Item,
  maxLength: number,
): v.GenericSchema<v.InferInput<Item>[], v.InferOutput<Item>[]> =>
  v.pipe(v.array(item), v.maxLength(maxLength));

/** Where a record came from. The background sets it from the sender, never from the page's word. */
export interface Source {
  frameId?: number;
  documentId?: string;
  /** For a frame other than the top one. */
  frameUrl?: string;
  /** It was read from a file, so no live element or frame is behind it. */
  imported?: boolean;
}
