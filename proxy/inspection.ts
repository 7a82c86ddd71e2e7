/** The proxy's one inspection: its log, its rules, and the state that its clients are shown. */
import { setMaxListeners } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { MAX_LOG_BODY_BYTES, MAX_PROXY_RECORDS } from '../core/base/limits';
import { checkRules } from '../core/network/rules/check';
import { rulesForTab } from '../core/network/rules/saved';
import { charsOf } from '../core/protocol/body';
import type { InspectionState } from '../core/protocol/messages/client';
import { PROXY_SITE, type ProxyFacts } from '../core/protocol/messages/proxy';
import type { Chunk } from '../core/protocol/records/body';
import type { Rule, Verdict } from '../core/protocol/rule';
import { firstSetting } from '../core/protocol/setting';
import { Clients } from '../host/clients';
import { Log } from '../host/log/log';
import { changeSaved, type Saved, savedRulesIn } from './folder/saved';
import { fileJournal } from './recording/file-journal';
import type { Upstream } from './relay/upstream';

/** With this much waiting, the log is written at once. */
const MAX_UNWRITTEN_CHARS = 2 ** 20;

export class Inspection {
  readonly clients = new Clients();
  /** How to let each held request go, by its id. */
  readonly releases = new Map<string, (verdict: Verdict) => void>();
  /** Those that were set, and then the saved ones. */
  rules: Rule[] = [];
  private readonly journal = fileJournal();
  readonly log = new Log(this.journal, {
    tableRecords: MAX_PROXY_RECORDS,
    bodyChars: MAX_LOG_BODY_BYTES,
  });
  private readonly ending = new AbortController();
  readonly signal = this.ending.signal;
  private readonly setting = firstSetting();
  private readonly startRealMs = performance.now();
  private readonly work = new Set<Promise<unknown>>();
  private lastId = 0;
  private unwrittenChars = 0;
  private shownLosses = JSON.stringify(this.log.losses);

  constructor(
    readonly upstream: Upstream,
    readonly facts: ProxyFacts,
    readonly dir: string,
    private saved: Saved,
  ) {
    setMaxListeners(0, this.signal);
    this.setRules([]);
    this.log.onChanges = (changes, reset) => {
      this.unwrittenChars = 0;
      this.clients.broadcastChanges(changes, reset);
      const losses = JSON.stringify(this.log.losses);
      if (losses !== this.shownLosses) this.showState();
      this.shownLosses = losses;
    };
  }

  get state(): InspectionState {
    return {
      can: { clock: false, animations: false, reload: false },
      proxy: this.facts,
      setting: this.setting,
      rules: this.rules,
      url: PROXY_SITE,
      access: 'granted',
      late: false,
      wireDetails: true,
      keepAcrossNavigations: true,
      losses: this.log.losses,
    };
  }

  nextId(): string {
    return `proxy:${++this.lastId}`;
  }

  timelineMs(): number {
    return performance.now() - this.startRealMs;
  }

  append(chunk: Chunk): void {
    this.log.append(chunk);
    this.unwrittenChars += charsOf(chunk.body);
    if (this.unwrittenChars > MAX_UNWRITTEN_CHARS) void this.log.commit();
  }

  /** Something that is still on its way into the log. */
  awaitWork(work: Promise<unknown>): void {
    this.work.add(work);
    void work.then(() => this.work.delete(work));
  }

  /** Resolves when all that a client has been sent is in the log. */
  async sync(): Promise<void> {
    await nextTurn();
    await Promise.all(this.work);
    await this.log.commit();
  }

  /** The saved rules among them are passed over: the folder decides those. */
  setRules(rules: Rule[]): void {
    this.rules = checkRules(rulesForTab(rules, savedRulesIn(this.saved)));
    this.showState();
  }

  changeSaved(change: (saved: Saved) => void): void {
    this.saved = changeSaved(this.dir, (saved) => {
      change(saved);
      checkRules(rulesForTab(this.rules, savedRulesIn(saved)));
    });
    this.setRules(this.rules);
  }

  showState(): void {
    this.clients.broadcast({ type: 'state', state: this.state });
  }

  async end(): Promise<void> {
    this.ending.abort();
    this.clients.end('The proxy has stopped.');
    await this.log.close();
    await this.journal.dropSegmentsBelow(Infinity);
  }
}
