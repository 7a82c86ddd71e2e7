import type { Inspection } from '../inspection';
import { hookBeacons } from './beacon';
import { hookFetches } from './fetch';
import { hookEventSources, hookWebSockets } from './messages';
import { hookResponseBodies } from './response-body';
import { serveReleases } from './waiting';
import { hookXhr } from './xhr';

export function hookNetwork(inspection: Inspection): void {
  hookFetches(inspection);
  hookResponseBodies(inspection);
  hookXhr(inspection);
  hookBeacons(inspection);
  hookWebSockets(inspection);
  hookEventSources(inspection);
  serveReleases(inspection);
}
