/** What a rule is. */

export interface RuleMatch {
  /** On the absolute URL. `*` is any run of characters, and all else is literal. */
  url: string;
  method?: string;
  /** A GraphQL operation's name. Several, parted by commas, match a batch that has them all. */
  operation?: string;
  /** Text in the request's body, letter for letter. */
  bodyIncludes?: string;
}

/** What every frame is told of a rule. The text that it looks for may be a secret. */
export type PublicMatch = Omit<RuleMatch, 'bodyIncludes'> & { seeksText?: true };

export interface RequestEdits {
  url?: string;
  requestHeaders?: Record<string, string>;
  requestBody?: string;
}

export interface ResponseEdits {
  status?: number;
  responseHeaders?: Record<string, string>;
  responseBody?: string;
}

interface Rewrite extends RequestEdits, ResponseEdits {
  type: 'rewrite';
  /** Real time to wait before the request is sent. */
  delayMs?: number;
  /** In place of `url`: one in which {1}, {2} are what the pattern's first and second `*` matched. */
  mapTo?: string;
  /** In place of `responseBody`: a JSON merge patch (RFC 7386) for the real one. */
  responsePatch?: object;
}

export type RuleAction =
  | { type: 'block' }
  | { type: 'delay'; ms: number }
  | {
      type: 'mock';
      status: number;
      headers?: Record<string, string>;
      body?: string;
      delayMs?: number;
    }
  | Rewrite
  | { type: 'break'; at: 'request' | 'response' };

export interface Rule {
  match: RuleMatch;
  action: RuleAction;
  /** Names the rule on the requests that it touches. Without one, its position does. */
  id?: string;
  /** True unless set. */
  enabled?: boolean;
}

/** What a page is told when a request of its own matches. */
export interface MatchedRule {
  id: string;
  pattern: string;
  action: RuleAction;
  /** Why this frame is not given the rule's own action. `action` is then a stand-in. */
  withheld?: string;
}

/** The end of a wait at a breakpoint. Headers, where given, replace the held ones whole. */
export type Verdict =
  { type: 'drop' } | ({ type: 'forward'; method?: string } & RequestEdits & ResponseEdits);

export interface SavedRules {
  /** None of them applies, and each keeps its own switch. */
  paused: boolean;
  rules: SavedRule[];
}

export type SavedRule = Rule & { id: string };

/** An edit names what changes, and no more, so that two panels on one site lose nothing. */
export type SavedRulesEdit =
  /** Changes the rule with that id, or adds it at the end. */
  | { type: 'save'; rule: SavedRule }
  /** At the end, unless `index` is given. A rule that has one of their ids goes. */
  | { type: 'insert'; rules: SavedRule[]; index?: number }
  | { type: 'switch'; id: string; enabled: boolean }
  | { type: 'move'; id: string; by: number }
  | { type: 'remove'; id: string }
  | { type: 'pause'; paused: boolean }
  /** Deletes them all, even if they are damaged. */
  | { type: 'discard' };
