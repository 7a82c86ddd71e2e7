/** `navigator.sendBeacon`. The page never hears the answer, so only wire details give a status. */

import { safely } from '../../bridge/safely';
import type { Inspection } from '../inspection';
import { patchMethod } from '../patch';
import { Entry } from './entry';
import { absolute, NativeHeaders } from './platform';
import { logBody, settleBody } from './request-body';

export function hookBeacons(inspection: Inspection): void {
  patchMethod(
    inspection.signal,
    Navigator.prototype,
    'sendBeacon',
    (proceed, _, args: unknown[], isWrapped) => {
      if (args.length === 0) return proceed();
      // An object's own `toString` must run once, so the browser gets what it gave us.
      const [url, body] = isWrapped ? args : [`${args[0]}`, settleBody(args[1])];
      const entry = safely(() => new Entry(inspection, 'beacon', absolute(url)));
      const isQueued = isWrapped ? proceed() : proceed([url, body]);
      safely(() => entry && logBody(entry, 'POST', new NativeHeaders(), body));
      entry?.end(isQueued ? undefined : 'The browser refused to queue it');
      return isQueued;
    },
  );
}
