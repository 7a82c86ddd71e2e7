/**
 * All that differs from one host to the next: what it can do, its own words, and its own parts of
 * the panel. Each is in `panel/hosts/`. A view asks for an ability, and never for a host's name.
 */
import type { ComponentType } from 'preact';
import type { Interceptor } from '../../core/network/rules/reach';
import type { RequestRecord } from '../../core/protocol/records/request';
import type { Store, Target } from './store';

export type Ability =
  /** Slow, pause, step, scrub and film page time. */
  | 'clock'
  /** Record animations, inputs and findings, and pick elements. */
  | 'animations'
  /** Tell what made a request: its call stack, and whether it is a fetch, a script or an image. */
  | 'initiators'
  /** Send any header, also one that a browser forbids a page to set. */
  | 'anyHeader';

type Part<Props = unknown> = ComponentType<{ store: Store } & Props>;

export interface Profile {
  can: Record<Ability, boolean>;
  firstView: Target['view'];
  /** Which limits its rules have. */
  interceptor: Interceptor;
  maxRecords: number;
  /** Its log is of many servers alike, so a row is of little use without its domain. */
  hasManyServers: boolean;
  words: {
    /** A saved file's name, if there is no site to name it after. */
    fileName: string;
    /** As in “2 rules apply to this tab’s requests”. */
    itsRequests: string;
    /** The kinds of request that a rule can match, to begin a sentence. */
    ruledRequests: string;
    /** Why a request that fits a rule's pattern was left alone. */
    outOfReach: string;
    savedRules: string;
    noRules: { title: string; text: string };
    scriptedRule: { tag: string; text: string };
    /** Why a control does nothing once the host has gone. */
    gone: string;
    /** The error of each request that was still open then. Unset where they go on without it. */
    cutOff?: string;
    /** Who sends a request that was opened from a file. */
    resendsImported: string;
  };
  parts: {
    /** Beside the tabs. */
    Bar: Part;
    /** Above every view, once the host has gone. */
    Ended: Part;
    /** Above every view, until then. */
    Notices?: Part;
    /** In place of the usual advice, while the log is empty. */
    EmptyLog?: Part;
    /** In place of the usual Certificates view, and of what a request says about its certificate. */
    Certificates?: Part;
    TlsDetails?: Part<{ request: RequestRecord }>;
    /** A list of what its rules cannot reach. */
    RuleLimits?: ComponentType;
  };
}
