/** The calls that read a log or add a file to it, which every host answers alike. */
import { charsOf } from '../core/protocol/body';
import type { ClientCall } from '../core/protocol/messages/client';
import type { Bodies, Body, BodyPart } from '../core/protocol/records/body';
import type { Table } from '../core/protocol/records/tables';
import { MAX_REPLY_CHARS, stretchOf } from './clients';
import type { Log } from './log/log';

type LogCall = ClientCall & { type: 'read' | 'bodies' | 'searchBodies' | 'import' };

/** The tables as they stood when a client began to read them, so that its stretches join up. */
export type Readings = Partial<Record<Table, unknown[]>>;

async function readBodies(log: Log, ids: string[]): Promise<Bodies[]> {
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
}

async function searchBodies(log: Log, text: string): Promise<string[]> {
  await log.commit();
  return log.bodies.search(text, (id, part) => {
    const request = log.tables.requests.get(id);
    return (/request/i.test(part) ? request?.requestBody : request?.responseBody)?.mimeType;
  });
}

function importRecords(log: Log, { puts, bodies }: ClientCall & { type: 'import' }): Promise<void> {
  for (const put of puts) log.put(put);
  for (const [id, parts] of Object.entries(bodies)) {
    for (const [part, body] of Object.entries(parts) as [BodyPart, Body][]) {
      log.append({ id, part, body, replace: true });
    }
  }
  return log.commit();
}

export async function runLogCall(log: Log, readings: Readings, call: LogCall): Promise<unknown> {
  switch (call.type) {
    case 'read': {
      const records = (call.offset > 0 && readings[call.table]) || [
        ...log.tables[call.table].values(),
      ];
      readings[call.table] = call.offset < records.length ? records : undefined;
      return stretchOf<unknown>(records, call.offset);
    }
    case 'bodies':
      return readBodies(log, call.ids);
    case 'searchBodies':
      return searchBodies(log, call.text);
    case 'import':
      return importRecords(log, call);
  }
}
