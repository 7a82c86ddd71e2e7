import type { Call } from '../../core/protocol/messages/calls';
import { readTable } from '../../core/protocol/read-log';
import type { Bodies } from '../../core/protocol/records/body';
import type { RequestRecord } from '../../core/protocol/records/request';

export interface RequestMethods {
  /** All since the start or `clear`, oldest first. In a tab, that is across navigations and frames. */
  requests(): Promise<RequestRecord[]>;
  /** A request's bodies, each as decoded `text` or as `base64`. */
  bodies(id: string): Promise<Bodies>;
  /** Empties the log. */
  clear(): Promise<void>;
}

export const requestMethods = (call: Call): RequestMethods => ({
  async requests() {
    await call({ type: 'sync' });
    return readTable(call, 'requests');
  },
  async bodies(id) {
    await call({ type: 'sync' });
    return (await call({ type: 'bodies', ids: [id] }))[0] ?? {};
  },
  clear: () => call({ type: 'clear' }),
});
