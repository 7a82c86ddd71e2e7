/** Messages between a host and its clients: panels, and the drivers of scripts. */
import type { Change } from '../records/tables';
import type { Rule, SavedRules } from '../rule';
import type { Setting } from '../setting';
import type { ClientCall } from './calls';
import type { ProxyFacts } from './proxy';

export const CLIENT_PORT = 'inspection';
/** With a tab's id after it. That tab's DevTools holds it open from when it first shows the panel. */
export const DEVTOOLS_PORT = 'devtools ';

export interface InspectionOptions {
  wireDetails: boolean;
  keepAcrossNavigations: boolean;
}

/** What the caps have cut since the log was last cleared. */
export interface Losses {
  /** The oldest records, past a table's cap. */
  records: number;
  /** Requests that lost their bodies to the log's cap or a full disk. */
  bodies: number;
  /** Events that an uplink refused as malformed or too large, or had no room to queue. */
  events: number;
  /** The disk refused a write, so part of the log is in memory only. */
  diskFull: boolean;
}

export interface InspectionState extends InspectionOptions {
  /** Set when the host is the companion proxy. */
  proxy?: ProxyFacts;
  setting: Setting;
  /** Those in force: the ones that a script set, and then the saved ones. */
  rules: Rule[];
  url: string;
  /** The document that the tab shows. */
  documentId?: string;
  /** `restricted`: the browser keeps all extensions off this page. */
  access: 'granted' | 'restricted' | 'no-permission';
  /** The page's scripts ran before the hooks, and may hold the real clock or `fetch`. */
  late: boolean;
  losses: Losses;
}

/** The saved rules of the site that is being inspected. */
export interface SiteRules extends SavedRules {
  site?: string;
  /** Why what is stored for this site cannot be used. It is left as it is. */
  unreadable?: { message: string; isDamaged: boolean };
  /** Why they cannot be used beside a script's rules. None of them applies meanwhile. */
  unapplied?: string;
}

export interface OpenRequest {
  tabId: number;
  /** For a new inspection. One that is already open keeps its own. */
  options: InspectionOptions;
  /** The client is a panel. It is sent the whole log and the saved rules, and then each change. */
  follow: boolean;
}

export type FromClient =
  | ({ type: 'open' } & OpenRequest)
  /** A call that is sent again after a lost connection keeps its id. */
  | { type: 'call'; callId: string; call: ClientCall }
  | { type: 'keepAwake' };

export type Update =
  | { type: 'state'; state: InspectionState }
  | { type: 'siteRules'; siteRules: SiteRules }
  /** `reset`: forget every record before applying these. */
  | { type: 'log'; reset: boolean; changes: Change[] }
  /** An update could not be sent, so what the client shows is incomplete. */
  | { type: 'missed'; reason: string }
  /** Without a reason, the tab closed or another client detached. */
  | { type: 'ended'; reason?: string };

export interface Outcome {
  result?: unknown;
  error?: string;
}

export type ToClient =
  Update | ({ type: 'reply'; callId: string } & Outcome) | { type: 'keepAwake' };
