import type { BridgeToWatchers } from '../../bridge/bridge';
import type { Inspection } from '../inspection';
import { hookBeacons } from './beacon';
import { hookFetches } from './fetch';
import { serveResend } from './fetch/resend';
import { hookResponseBodies } from './fetch/response-body';
import { hookEventSources, hookWebSockets } from './messages';
import { serveReleases } from './waiting';
import { hookXhr } from './xhr';

export function hookNetwork(inspection: Inspection, bridge: BridgeToWatchers): void {
  serveResend(inspection);
  hookFetches(inspection);
  hookResponseBodies(inspection);
  hookXhr(inspection, bridge);
  hookBeacons(inspection);
  hookWebSockets(inspection);
  hookEventSources(inspection);
  serveReleases(inspection);
}
