/** What every host has: a log, the clients that read it, and rules. Each host adds its own calls. */
import { messageOf } from '../core/base/errors';
import { createQueue } from '../core/base/queue';
import type { StorageArea } from '../core/files/storage/stored';
import { checkRules } from '../core/network/rules/check';
import { isSame, NO_SAVED_RULES, rulesForTab } from '../core/network/rules/saved';
import type { InspectionState, SiteRules } from '../core/protocol/messages/client';
import type { Rule, SavedRulesEdit } from '../core/protocol/rule';
import { firstSetting } from '../core/protocol/setting';
import { type ClientPort, Clients, post } from './clients';
import { Ledger } from './ledger';
import type { Log } from './log/log';
import { editSiteRules, readSiteRules } from './saved-rules';

export type HostFacts = Omit<InspectionState, 'rules' | 'losses'>;

/** For a host with no page, whose clock never changes. */
export const factsWithoutPage = (url: string): HostFacts => ({
  url,
  setting: firstSetting(),
  access: 'granted',
  late: false,
  wireDetails: true,
  keepAcrossNavigations: true,
});

export abstract class Host {
  /** Those in force: the ones that a script set, and then the saved ones. */
  rules: Rule[] = [];
  protected siteRules: SiteRules = NO_SAVED_RULES;
  private scripted: Rule[] = [];
  private readonly inTurn = createQueue();
  private shown: { json?: string; rules?: Rule[] } = {};

  constructor(
    readonly log: Log,
    readonly storage: StorageArea,
    readonly clients = new Clients(),
    readonly ledger = new Ledger(),
  ) {
    log.onChanges = (changes, reset) => {
      clients.broadcastChanges(changes, reset);
      this.showState();
    };
  }

  protected abstract describe(): HostFacts;

  /** The site whose saved rules apply now, if any do. */
  protected abstract site(): string | undefined;

  /** Resolves when all that happened before it is in the log. */
  sync(): Promise<void> {
    return this.log.commit();
  }

  join(port: ClientPort, isPanel: boolean): void {
    this.clients.add(port, isPanel ? this.log.everything() : undefined);
    post(port, { type: 'state', state: this.state() });
    if (isPanel) post(port, { type: 'siteRules', siteRules: this.siteRules });
  }

  leave(port: ClientPort): void {
    this.clients.remove(port);
  }

  /** Tells the clients, if anything in it has changed. */
  showState(): void {
    const state = this.state();
    const { rules } = state;
    // The rules may be megabytes long.
    const json = JSON.stringify({ ...state, rules: undefined });
    if (json !== this.shown.json || rules !== this.shown.rules)
      this.clients.broadcast({ type: 'state', state });
    this.shown = { json, rules };
  }

  async setRules(rules: Rule[]): Promise<void> {
    this.scripted = rules;
    this.applyRules(this.siteRules);
  }

  async editSavedRules(site: string, edit: SavedRulesEdit): Promise<void> {
    await editSiteRules(this.storage, site, edit, this.scripted);
    await this.loadSavedRules();
  }

  /** Call it when the site, or what is stored for it, may have changed. */
  loadSavedRules(): Promise<void> {
    return this.inTurn(async () => this.applyRules(await readSiteRules(this.storage, this.site())));
  }

  /** The rules for a request from `site`, which may come before the host has heard of that site. */
  async rulesOn(site: string | undefined): Promise<Rule[]> {
    if (site === this.siteRules.site) return this.rules;
    return this.combined(await readSiteRules(this.storage, site)).rules;
  }

  private state(): InspectionState {
    return { ...this.describe(), rules: this.rules, losses: this.log.losses };
  }

  private combined(saved: SiteRules): { rules: Rule[]; unapplied?: string } {
    if (saved.site === undefined) return { rules: this.scripted };
    try {
      return { rules: checkRules(rulesForTab(this.scripted, saved)) };
    } catch (error) {
      return { rules: rulesForTab(this.scripted, NO_SAVED_RULES), unapplied: messageOf(error) };
    }
  }

  private applyRules(saved: SiteRules): void {
    const { rules, unapplied } = this.combined(saved);
    const siteRules = { ...saved, unapplied };
    if (!isSame(rules, this.rules)) this.rules = rules;
    this.showState();
    if (isSame(siteRules, this.siteRules)) return;
    this.siteRules = siteRules;
    this.clients.tellPanels({ type: 'siteRules', siteRules });
  }
}
