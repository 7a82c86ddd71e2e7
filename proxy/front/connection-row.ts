import type { ConnectionRowType } from '../../core/protocol/messages/proxy';
import { authorityOf, type Destination } from '../addresses';
import type { Inspection } from '../inspection';
import { Entry } from '../recording/entry';

/** A row for a connection in which no request could be read. */
export function connectionRow(
  inspection: Inspection,
  destination: Destination,
  resourceType: ConnectionRowType,
): Entry {
  const url = `https://${authorityOf(destination).replace(/:443$/, '')}/`;
  const entry = new Entry(inspection, 'other', { method: 'CONNECT', url, headers: [] });
  entry.update({ wire: { resourceType } });
  return entry;
}
