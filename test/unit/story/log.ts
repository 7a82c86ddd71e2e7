import { finish } from '../../../core/base/pace';
import { outlineOf } from '../../../core/motion/story/outline';
import { nameOf } from '../../../core/motion/story/words';
import type { InputRecord } from '../../../core/protocol/records/input';
import { oldestFirst } from '../../../core/protocol/records/tables';

let count = 0;

export const input = (fields: Partial<InputRecord> = {}): InputRecord => ({
  id: `input-${++count}`,
  documentId: 'doc',
  type: 'click',
  selector: 'button#save',
  label: 'button "Save"',
  startMs: 0,
  ...fields,
});

/** Of records of any tables, in any order. */
export const outline = (...records) =>
  finish(
    outlineOf({
      animations: oldestFirst(records.filter((record) => 'easing' in record)),
      requests: oldestFirst(records.filter((record) => 'method' in record)),
      inputs: oldestFirst(records.filter((record) => 'type' in record)),
      navigations: [],
    }),
  );

/** A line for each entry, indented by its depth. A repeat is left folded. */
export const linesOf = (entries, indent = '') =>
  entries.flatMap((entry) => [
    `${indent}${entry.likely ? 'probably ' : ''}${nameOf(entry)}`,
    ...(entry.type === 'repeat' ? [] : linesOf(entry.entries ?? [], `${indent}  `)),
  ]);

/** Keyframes at even steps. */
export const frames = (...values) =>
  values.map((each, index) => ({
    offset: index / (values.length - 1),
    easing: 'linear',
    values: each,
  }));
