import type { Call } from '../../core/protocol/messages/calls';
import { readTable } from '../../core/protocol/read-log';
import type { InputRecord } from '../../core/protocol/records/input';
import { checkSeeding } from '../../core/protocol/setting';
import type { Adapter } from './adapter';
import { type ClockMethods, clockMethods } from './clock';
import { connectToTab } from './connection';
import { type FileMethods, fileMethods } from './files';
import { type FilmMethods, filmMethods } from './film/methods';
import { type InterceptionMethods, interceptionMethods } from './interception';
import { type MotionMethods, motionMethods } from './motion';
import { type RequestMethods, requestMethods } from './requests';
import { type SourceMethods, sourceMethods } from './sources';

export interface AttachOptions {
  /** Add what the page cannot see: real headers, redirects, and other resources. True by default. */
  wireDetails?: boolean;
  /** Where each new document's `Date` starts: a date, its milliseconds since 1970, or ISO text. */
  date?: Date | number | string;
  /** A whole number that seeds each new document's `Math.random`. */
  randomSeed?: number;
}

export interface PanelOptions {
  theme?: 'light' | 'dark';
}

export interface ScopeOf<Page>
  extends ClockMethods,
    MotionMethods,
    SourceMethods,
    FileMethods,
    FilmMethods,
    RequestMethods,
    InterceptionMethods {
  /** The user's actions, oldest first. */
  inputs(): Promise<InputRecord[]>;
  /** Opens the panel for this inspection in a new tab, which comes to the front. */
  openPanel(options?: PanelOptions): Promise<Page>;
  /** Back to normal speed, with no rules and no recording. */
  detach(): Promise<void>;
}

export interface Attachment<Page> {
  scope: ScopeOf<Page>;
  /** The scope's own line, for the reads that it has no method for. */
  call: Call;
}

export async function openScope<Page>(
  page: Adapter<Page>,
  { wireDetails = true, date, randomSeed }: AttachOptions = {},
): Promise<Attachment<Page>> {
  if (page.isClosed()) throw new Error('Slowscope cannot attach to a page that is closed.');
  const seeding = checkSeeding(date, randomSeed);
  const options = { wireDetails, keepAcrossNavigations: true };
  const connection = await connectToTab(page, options);
  let detached = false;
  const call: Call = async (message) => {
    if (detached) throw new Error('This scope is detached. Call attach() for a new one.');
    if (page.isClosed()) throw new Error("This scope's page is closed.");
    return connection.call(message);
  };
  await call({ type: 'setOptions', options: { wireDetails } });
  if (seeding) await call({ type: 'setSeeding', seeding });

  const scope: ScopeOf<Page> = {
    ...clockMethods(call),
    ...motionMethods(call),
    ...sourceMethods(call),
    ...fileMethods(call),
    ...filmMethods(page, call),
    ...interceptionMethods(call),
    ...requestMethods(call),
    async inputs() {
      await call({ type: 'sync' });
      return readTable(call, 'inputs');
    },
    openPanel: ({ theme } = {}) =>
      page.openTab(`panel/index.html?tabId=${connection.tabId}${theme ? `&theme=${theme}` : ''}`),
    async detach() {
      const ending = call({ type: 'detach' });
      detached = true;
      // It is over either way if the page, the browser or the inspection has already gone.
      await ending.catch(() => {});
    },
  };
  return { scope, call };
}
