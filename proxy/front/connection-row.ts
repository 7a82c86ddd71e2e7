import type { ConnectionRowType } from '../../core/protocol/messages/proxy';
import { authorityOf, type Destination } from '../addresses';
import type { Inspection } from '../inspection';
import { Recorder } from '../recording/recorder';

/** A row for a connection in which no request could be read. */
export function connectionRow(
  inspection: Inspection,
  destination: Destination,
  resourceType: ConnectionRowType,
): Recorder {
  const url = `https://${authorityOf(destination).replace(/:443$/, '')}/`;
  const recorder = new Recorder(inspection, 'other', { method: 'CONNECT', url, headers: [] });
  recorder.update({ wire: { resourceType } });
  return recorder;
}
