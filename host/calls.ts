/** The calls that every host answers alike. */
import { checkRules } from '../core/network/rules/check';
import { charsOf } from '../core/protocol/body';
import type { Bodies, Body, BodyPart } from '../core/protocol/records/body';
import type { Records, Table } from '../core/protocol/records/tables';
import { MAX_REPLY_CHARS, stretchOf } from './clients';
import type { Host } from './host';
import type { Handlers } from './server';

export const SHARED_HANDLERS: Handlers<Host> = {
  sync: (host) => host.sync(),
  setRules: (host, { rules }) => host.setRules(checkRules(rules)),
  importBinarySlice: () => false,
  editSavedRules: (host, { site, edit }) => host.editSavedRules(site, edit),

  read({ log }, { table, offset }, snapshots) {
    const records: Records[Table][] = (offset > 0 && snapshots[table]) || [
      ...log.tables[table].values(),
    ];
    snapshots[table] = offset < records.length ? records : undefined;
    return stretchOf(records, offset);
  },

  async bodies({ log }, { ids }) {
    await log.commit();
    const all: Bodies[] = [];
    let chars = 0;
    for (const id of ids) {
      const bodies = await log.bodies.read(id);
      chars += Object.values(bodies).reduce((sum, body) => sum + charsOf(body), 0);
      if (chars > MAX_REPLY_CHARS / 2 && all.length > 0) break;
      all.push(bodies);
    }
    return all;
  },

  async searchBodies({ log }, { text }) {
    await log.commit();
    return log.bodies.search(text, (id, part) => {
      const request = log.tables.requests.get(id);
      return (/request/i.test(part) ? request?.requestBody : request?.responseBody)?.mimeType;
    });
  },

  import({ log }, { puts, bodies }) {
    for (const put of puts) log.put(put);
    for (const [id, parts] of Object.entries(bodies)) {
      for (const [part, body] of Object.entries(parts) as [BodyPart, Body][]) {
        log.append({ id, part, body, replace: true });
      }
    }
    return log.commit();
  },

  clear({ log }) {
    log.clear();
    return log.commit();
  },
};
