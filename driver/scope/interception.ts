import { checkRules } from '../../core/network/rules/check';
import type { Call } from '../../core/protocol/messages/calls';
import { readTable } from '../../core/protocol/read-log';
import type { RequestRecord } from '../../core/protocol/records/request';
import type { RequestEdits, ResponseEdits, Rule, Verdict } from '../../core/protocol/rule';
import { waitFor } from '../wait';

/** Headers, where given, replace the held ones whole. */
export type HeldEdits = { method?: string } & RequestEdits & ResponseEdits;

export interface InterceptionMethods {
  /** Replaces this tab's rules. They hold across navigations. */
  setRules(rules: Rule[]): Promise<void>;
  /** The requests that wait at a breakpoint, oldest first. Each one's `held` says at which end. */
  held(): Promise<RequestRecord[]>;
  /** The oldest held request, as soon as there is one. It rejects after 30 s, or `timeoutMs`. */
  waitForHeld(options?: { timeoutMs?: number }): Promise<RequestRecord>;
  /** Lets a held request, or its response, go on. */
  forward(id: string, edits?: HeldEdits): Promise<void>;
  /** Fails a held request, as a network error does. */
  drop(id: string): Promise<void>;
}

const EDITS_AT = {
  request: ['method', 'url', 'requestHeaders', 'requestBody'],
  response: ['status', 'responseHeaders', 'responseBody'],
};

function checkEdits({ method, ...edits }: HeldEdits, at: 'request' | 'response'): void {
  for (const [field, value] of Object.entries({ method, ...edits })) {
    if (value === undefined || EDITS_AT[at].includes(field)) continue;
    throw new Error(`A held ${at} takes ${EDITS_AT[at].join(', ')}, but not ${field}.`);
  }
  // These are the fields of a rewrite, and obey its limits.
  checkRules([{ match: { url: '*', method }, action: { type: 'rewrite', ...edits } }]);
}

export function interceptionMethods(call: Call): InterceptionMethods {
  async function held(): Promise<RequestRecord[]> {
    await call({ type: 'sync' });
    return (await readTable(call, 'requests')).filter((request) => request.held);
  }

  async function release(id: string, verdict: Verdict, edits: HeldEdits = {}): Promise<void> {
    const at = (await held()).find((request) => request.id === id)?.held;
    if (!at) throw new Error(`The request ${id} is not held at a breakpoint.`);
    checkEdits(edits, at);
    await call({ type: 'page', command: { type: 'release', ids: [id], verdict } });
  }

  return {
    setRules: async (rules) => call({ type: 'setRules', rules: checkRules(rules) }),
    held,
    async waitForHeld({ timeoutMs = 30_000 } = {}) {
      const oldest = await waitFor(async () => (await held())[0], timeoutMs);
      if (oldest) return oldest;
      throw new Error(`No request reached a breakpoint within ${timeoutMs} ms.`);
    },
    forward: (id, edits) => release(id, { ...edits, type: 'forward' }, edits),
    drop: (id) => release(id, { type: 'drop' }),
  };
}
