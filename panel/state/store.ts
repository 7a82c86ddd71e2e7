/** All that a view knows and can do. It takes nothing else, so it also runs outside DevTools. */

import { batch, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import { messageOf } from '../../core/base/errors';
import { type StorageArea, stored } from '../../core/files/storage/stored';
import { isUnderWay } from '../../core/network/requests/status';
import { NO_SAVED_RULES } from '../../core/network/rules/saved';
import { connect, type Port } from '../../core/protocol/connection';
import type { Call, ClientCall } from '../../core/protocol/messages/calls';
import type {
  InspectionOptions,
  InspectionState,
  SiteRules,
  Update,
} from '../../core/protocol/messages/client';
import type { CertificateProblem } from '../../core/protocol/records/request';
import { type Records, TABLES, type Table } from '../../core/protocol/records/tables';
import { nextFrame } from '../kit/next-frame';
import type { DevTools } from './devtools';
import { LiveTable, type LogTable } from './log-table';
import type { Profile } from './profile';
import { DEFAULT_SETTINGS, SETTINGS_FORMAT, type Settings } from './settings';

/** A view, and what it should show. */
export type Target =
  | { view: 'timeline'; animationId?: string }
  | { view: 'network'; requestId?: string }
  | { view: 'curves'; animationId?: string }
  | { view: 'findings' }
  | { view: 'rules'; fromRequestId?: string }
  | { view: 'certificates'; problem?: CertificateProblem; requestId?: string };

interface Message {
  tone: 'info' | 'error';
  text: string;
  /** It tells of work under way, and stays until the next message. `share` is from 0 to 1. */
  work?: { share?: number };
}

type Tables = { readonly [T in Table]: LogTable<Records[T]> };

export interface Store extends Tables {
  /** Undefined until the host has answered. */
  readonly state: ReadonlySignal<InspectionState | undefined>;
  readonly siteRules: ReadonlySignal<SiteRules>;
  readonly ended: ReadonlySignal<boolean>;
  readonly call: Call;
  /** A call whose failure is shown to the user. Resolves to whether it worked. */
  send(call: ClientCall): Promise<boolean>;

  /** The latest notice or error. A notice goes by itself, and an error when it is dismissed. */
  readonly message: Signal<Message | undefined>;
  showNotice(text: string): void;
  showError(error: unknown): void;

  /** Views hear of it through `useTarget`. */
  readonly target: Signal<Target>;
  open(target: Target): void;
  /** A hidden view is unmounted. State that should be there when it returns lives here. */
  remember<T>(key: string, initial: T): Signal<T>;

  readonly settings: ReadonlySignal<Settings>;
  changeSettings(changes: Partial<Settings>): void;
  /** Changes them for this inspection, and remembers them for the next. */
  changeOptions(options: Partial<InspectionOptions>): void;
  readonly profile: Profile;
  readonly devtools: DevTools;
}

/** Why the panel has nothing to show. */
export interface NoSurroundings {
  title: string;
  why: string;
}

export interface Surroundings {
  profile: Profile;
  tabId?: number;
  devtools?: DevTools;
  storageArea: StorageArea;
  openPort(): Port;
}

export async function createStore(surroundings: Surroundings): Promise<Store> {
  const { profile, tabId = 0, devtools = {}, storageArea, openPort } = surroundings;
  const tables: { [T in Table]: LiveTable<Records[T]> } = {
    animations: new LiveTable(),
    requests: new LiveTable(),
    inputs: new LiveTable(),
    observations: new LiveTable(),
    navigations: new LiveTable(),
  };
  const state = signal<InspectionState>();
  const siteRules = signal<SiteRules>(NO_SAVED_RULES);
  const ended = signal(false);
  const message = signal<Message>();
  const target = signal<Target>({ view: profile.firstView });
  const remembered = new Map<string, Signal<unknown>>();
  const savedSettings = stored(storageArea, SETTINGS_FORMAT);
  const settings = signal((await savedSettings.read().catch(showError)) ?? DEFAULT_SETTINGS);
  let publishing = false;

  function showError(error: unknown): undefined {
    message.value = { tone: 'error', text: messageOf(error) };
  }

  function put<T extends Table>(table: T, record: Records[T]): void {
    tables[table].put(record);
  }

  function publish(): void {
    publishing = false;
    batch(() => {
      for (const table of TABLES) tables[table].publish();
    });
  }

  /** A host that was killed could not end its own rows. */
  function end(): void {
    const error = profile.words.cutOff;
    publish();
    for (const request of error ? tables.requests.all.value.filter(isUnderWay) : []) {
      put('requests', { ...request, state: 'failed', held: undefined, error });
    }
    publish();
    ended.value = true;
  }

  function receive(update: Update): void {
    if (update.type === 'state') state.value = update.state;
    if (update.type === 'siteRules') siteRules.value = update.siteRules;
    if (update.type === 'ended') end();
    if ('reason' in update && update.reason) showError(update.reason);
    if (update.type !== 'log') return;
    if (update.reset) for (const table of TABLES) tables[table].reset();
    for (const change of update.changes) {
      if ('record' in change) put(change.table, change.record);
      else tables[change.table].remove(change.removedId);
    }
    if (!publishing) nextFrame(publish);
    publishing = true;
  }

  const { wireDetails, keepAcrossNavigations } = settings.value;
  const options = { wireDetails, keepAcrossNavigations };
  const { call } = connect(openPort, { tabId, options, follow: true }, receive);

  async function send(request: ClientCall): Promise<boolean> {
    try {
      await call(request);
      return true;
    } catch (error) {
      showError(error);
      return false;
    }
  }

  function changeSettings(changes: Partial<Settings>): void {
    settings.value = { ...settings.value, ...changes };
    savedSettings.write(settings.value).catch(showError);
  }

  return {
    ...tables,
    state,
    siteRules,
    ended,
    call,
    send,
    message,
    showError,
    showNotice(text) {
      message.value = { tone: 'info', text };
    },
    target,
    open(next) {
      target.value = { ...next };
    },
    remember<T>(key: string, initial: T): Signal<T> {
      if (!remembered.has(key)) remembered.set(key, signal(initial));
      return remembered.get(key) as Signal<T>;
    },
    settings,
    changeSettings,
    changeOptions(changes) {
      changeSettings(changes);
      void send({ type: 'setOptions', options: changes });
    },
    profile,
    devtools,
  };
}
