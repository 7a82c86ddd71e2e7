import { finish } from '../../../core/base/pace';
import { storyOf } from '../../../core/motion/story/story';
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
export const tablesOf = (records) => ({
  animations: oldestFirst(records.filter((record) => 'easing' in record)),
  requests: oldestFirst(records.filter((record) => 'method' in record)),
  inputs: oldestFirst(records.filter((record) => 'type' in record)),
  navigations: [],
});

export const story = (...records) => finish(storyOf(tablesOf(records)));

/** A line for each node, indented by its depth. A repeat is left folded. */
export const linesOf = (children, indent = '') =>
  children.flatMap((node) => [
    `${indent}${node.likely ? 'probably ' : ''}${nameOf(node)}`,
    ...(node.type === 'repeat' ? [] : linesOf(node.children ?? [], `${indent}  `)),
  ]);

/** Keyframes at even steps. */
export const frames = (...values) =>
  values.map((each, index) => ({
    offset: index / (values.length - 1),
    easing: 'linear',
    values: each,
  }));
