/** `navigator.sendBeacon`. The page never hears the answer, so only wire details give a status. */

import { safely } from '../../bridge/safely';
import type { Inspection } from '../inspection';
import { patchMethod } from '../patch';
import { Entry } from './entry';
import { absolute, NativeHeaders } from './platform';
import { logBody } from './request-body';

export function hookBeacons(inspection: Inspection): void {
  patchMethod(inspection.signal, Navigator.prototype, 'sendBeacon', (proceed, _, [url, body]) => {
    const entry = safely(() => new Entry(inspection, 'beacon', absolute(url)));
    const isQueued = proceed();
    safely(() => entry && logBody(entry, 'POST', new NativeHeaders(), body));
    entry?.end(isQueued ? undefined : 'The browser refused to queue it');
    return isQueued;
  });
}
