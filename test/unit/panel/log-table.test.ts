import fc from 'fast-check';
import { expect, test } from 'vitest';
import { oldestFirst } from '../../../core/protocol/records/tables';
import { LiveTable } from '../../../panel/state/log-table';

const id = fc.nat(12).map(String);
const step = fc.oneof(
  { weight: 8, arbitrary: fc.record({ id, startMs: fc.nat(5), revision: fc.nat() }) },
  { weight: 2, arbitrary: fc.record({ remove: id }) },
  { weight: 3, arbitrary: fc.constant('publish') },
  { weight: 1, arbitrary: fc.constant('reset') },
);

test('after any changes it holds the latest of each record, oldest first', () => {
  fc.assert(
    fc.property(fc.array(step, { maxLength: 80, size: 'max' }), (steps) => {
      const table = new LiveTable();
      const model = new Map();
      for (const next of steps) {
        if (next === 'publish') table.publish();
        else if (next === 'reset') {
          table.reset();
          model.clear();
        } else if ('remove' in next) {
          table.remove(next.remove);
          model.delete(next.remove);
        } else {
          table.put(next);
          model.set(next.id, next);
        }
      }
      table.publish();
      expect(new Set(table.all.value)).toEqual(new Set(model.values()));
      expect(table.all.value).toEqual(oldestFirst(table.all.value));
      for (let at = 0; at <= 12; at++) expect(table.get(`${at}`)).toBe(model.get(`${at}`));
    }),
    { seed: 1 },
  );
});

test('records of one instant keep their order, and nothing shows before it is published', () => {
  const table = new LiveTable();
  for (const name of ['c', 'a', 'b']) table.put({ id: name, startMs: 1 });
  expect(table.all.value).toEqual([]);
  table.publish();
  table.put({ id: 'a', startMs: 1 });
  table.put({ id: 'z', startMs: 0 });
  table.publish();
  expect(table.all.value.map((record) => record.id)).toEqual(['z', 'c', 'a', 'b']);
});
