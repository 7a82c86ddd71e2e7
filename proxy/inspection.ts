/** The proxy's one inspection: a host whose records come from the traffic that it relays. */
import { setMaxListeners } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { MAX_LOG_BODY_BYTES, MAX_PROXY_RECORDS } from '../core/base/limits';
import { checkRules } from '../core/network/rules/check';
import { rulesForTab } from '../core/network/rules/saved';
import { charsOf } from '../core/protocol/body';
import { PROXY_SITE, type ProxyFacts } from '../core/protocol/messages/proxy';
import type { Chunk } from '../core/protocol/records/body';
import type { Rule, Verdict } from '../core/protocol/rule';
import { factsWithoutPage, Host, type HostFacts } from '../host/host';
import { Log } from '../host/log/log';
import { folderStorage } from './folder/saved';
import { fileJournal } from './recording/file-journal';
import type { Upstream } from './relay/upstream';

/** Each time that this much has been added, the log is written at once. */
const MAX_UNWRITTEN_CHARS = 2 ** 20;

export class Inspection extends Host {
  /** How to let each held request go, by its id. */
  readonly releases = new Map<string, (verdict: Verdict) => void>();
  private readonly ending = new AbortController();
  readonly signal = this.ending.signal;
  private readonly fixedFacts = factsWithoutPage(PROXY_SITE);
  private readonly startRealMs = performance.now();
  private readonly work = new Set<Promise<unknown>>();
  private lastId = 0;
  private unwrittenChars = 0;

  constructor(
    readonly upstream: Upstream,
    readonly facts: ProxyFacts,
    readonly dir: string,
    private readonly journal = fileJournal(),
  ) {
    const caps = { tableRecords: MAX_PROXY_RECORDS, bodyChars: MAX_LOG_BODY_BYTES };
    super(new Log(journal, caps), folderStorage(dir));
    setMaxListeners(0, this.signal);
  }

  protected describe(): HostFacts {
    return { ...this.fixedFacts, proxy: this.facts };
  }

  /** The saved rules apply with or without a panel. */
  protected site(): string {
    return PROXY_SITE;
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
    if (this.unwrittenChars <= MAX_UNWRITTEN_CHARS) return;
    this.unwrittenChars = 0;
    void this.log.commit();
  }

  /** Something that is still on its way into the log. */
  awaitWork(work: Promise<unknown>): void {
    this.work.add(work);
    void work.then(() => this.work.delete(work));
  }

  /** Resolves when all that a client has been sent is in the log. */
  override async sync(): Promise<void> {
    await nextTurn();
    await Promise.all(this.work);
    await this.log.commit();
  }

  /** Rules that would crowd out the saved ones are refused, since no panel may be there to say so. */
  override async setRules(rules: Rule[]): Promise<void> {
    checkRules(rulesForTab(rules, this.siteRules));
    await super.setRules(rules);
  }

  async end(): Promise<void> {
    this.ending.abort();
    // That has ended every open row, which clients should hear first.
    await this.sync();
    this.clients.end('The proxy has stopped.');
    await this.log.close();
    await this.journal.dropSegmentsBelow(Infinity);
  }
}
