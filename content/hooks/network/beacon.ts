/** `navigator.sendBeacon`. The page never hears the answer, so only wire details give a status. */

import { safely } from '../../bridge/safely';
import type { Inspection } from '../inspection';
import { patchMethod } from '../patch';
import { absolute, NativeHeaders } from './platform';
import { Recorder } from './recorder';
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
      const recorder = safely(() => new Recorder(inspection, 'beacon', absolute(url)));
      recorder?.update({ fetchOptions: { credentials: 'include', mode: 'no-cors' } });
      const isQueued = isWrapped ? proceed() : proceed([url, body]);
      safely(() => recorder && logBody(recorder, 'POST', new NativeHeaders(), body));
      recorder?.end(isQueued ? undefined : 'The browser refused to queue it');
      return isQueued;
    },
  );
}
