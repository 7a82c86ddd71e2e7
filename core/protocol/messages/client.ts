/** Messages between the background and a client of one inspection: the panel or the driver. */
import type { Obstacle } from '../obstacles';
import type { Bodies } from '../records/body';
import type { Change, Put, Records, Table } from '../records/tables';
import type { Rule, RuleMatch } from '../rule';
import type { ClockControls, Seeding, Setting } from '../setting';
import type { FilmCall, FilmReplies } from './film';
import type { PageCommand } from './page';
import type { ProxyCall, ProxyFacts } from './proxy';
import type { Picked, PickQuestion } from './questions';
import type { SourceReport } from './source-report';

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

/** What a host can do besides log requests and apply rules. The panel shows only that. */
export interface Abilities {
  /** Slow, pause, step and film page time. */
  clock: boolean;
  /** Record animations, inputs and findings, and pick elements. */
  animations: boolean;
  /** Reload a page. Without one, there are no navigations, frames or `InspectionOptions` either. */
  reload: boolean;
}

export interface InspectionState extends InspectionOptions {
  can: Abilities;
  /** Set when the host is the companion proxy. */
  proxy?: ProxyFacts;
  setting: Setting;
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

/** What a panel tells of the rules that it keeps for each site, so that they hold from the first request. */
export interface SavedRulesNews {
  /** The site whose saved rules it has just applied. */
  site: string;
  otherSites: { site: string; patterns: RuleMatch[] }[];
}

export type ClientCall =
  /** Resolves when all that the page did before it is in the log. */
  | { type: 'sync' }
  | { type: 'setClock'; controls: Partial<ClockControls> }
  | { type: 'setSeeding'; seeding: Seeding }
  /** Gives the moment on the timeline at which it ends. */
  | { type: 'step'; ms: number; frameMs?: number; betweenFrames?: true }
  | FilmCall
  | { type: 'setOptions'; options: Partial<InspectionOptions> }
  | { type: 'setRules'; rules: Rule[] }
  /** Without `news`, the panel has stopped applying saved rules. */
  | { type: 'savedRules'; news?: SavedRulesNews }
  | { type: 'page'; command: PageCommand }
  /** Goes to every frame. A pick ends unless it is asked for again within a few seconds. */
  | { type: 'pick'; question: PickQuestion }
  /** Fetches the files and source maps that it needs. */
  | { type: 'sourceOf'; id: string }
  /** Why any of these animations cannot be scrubbed now. */
  | { type: 'obstacles'; ids: string[] }
  /** One stretch of a table, in the order that it came. An empty one is the end. */
  | { type: 'read'; table: Table; offset: number }
  /** The bodies of as many of `ids`, from the first, as fit in one message. */
  | { type: 'bodies'; ids: string[] }
  /** The ids of requests with `text` in a body, ignoring case. */
  | { type: 'searchBodies'; text: string }
  /** Records from a file, and their bodies by request id. Keep a call under about 16 MB. */
  | { type: 'import'; puts: Put[]; bodies: Record<string, Bodies> }
  /** The same, as bytes at `url`. False if the host cannot fetch it, and has added nothing. */
  | { type: 'importBinarySlice'; url: string; headBytes: number }
  | { type: 'clear' }
  | ProxyCall
  | { type: 'reload' }
  | { type: 'detach' };

/** Nothing while no element is picked. */
export type PickReply = (Picked & { documentId: string }) | 'cancelled' | undefined;

type ReplyTo<C extends ClientCall> = C extends { type: 'read'; table: infer T extends Table }
  ? Records[T][]
  : C extends { type: 'readStored' }
    ? Record<string, unknown>
    : C extends { type: 'bodies' }
      ? Bodies[]
      : C extends { type: 'searchBodies' }
        ? string[]
        : C extends { type: 'pick' }
          ? PickReply
          : C extends { type: 'sourceOf' }
            ? SourceReport
            : C extends { type: 'obstacles' }
              ? Record<string, Obstacle>
              : C extends FilmCall
                ? FilmReplies[C['type']]
                : C extends { type: 'step' }
                  ? number
                  : C extends { type: 'importBinarySlice' }
                    ? boolean
                    : undefined;

/** Rejects with an `Error` whose message is fit to show to a person. */
export type Call = <const C extends ClientCall>(call: C) => Promise<ReplyTo<C>>;

export interface OpenRequest {
  tabId: number;
  /** For a new inspection. One that is already open keeps its own. */
  options: InspectionOptions;
  /** Send the whole log, and then each change. */
  follow: boolean;
}

export type FromClient =
  | ({ type: 'open' } & OpenRequest)
  /** A call that is sent again after a lost connection keeps its id. */
  | { type: 'call'; callId: string; call: ClientCall }
  | { type: 'keepAwake' };

export type Update =
  | { type: 'state'; state: InspectionState }
  /** `reset`: forget every record before applying these. */
  | { type: 'log'; reset: boolean; changes: Change[] }
  /** An update could not be sent, so what the client shows is incomplete. */
  | { type: 'missed'; reason: string }
  /** Without a reason, the tab closed or another client detached. */
  | { type: 'ended'; reason?: string };

export type ToClient =
  | Update
  | { type: 'reply'; callId: string; result?: unknown; error?: string }
  | { type: 'keepAwake' };
