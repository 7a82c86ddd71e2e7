/** One tab's inspection: the host whose records come from that tab's frames. */

import browser from 'webextension-polyfill';
import { createQueue } from '../core/base/queue';
import { sleep } from '../core/base/sleep';
import { patternsOf } from '../core/network/rules/match';
import { isSame, siteOf } from '../core/network/rules/saved';
import type { InspectionOptions } from '../core/protocol/messages/client';
import type { Rule, SavedRulesEdit } from '../core/protocol/rule';
import { type Setting, timelineMsAt } from '../core/protocol/setting';
import { type ClientPort, Clients } from '../host/clients';
import { Host, type HostFacts } from '../host/host';
import { Ledger } from '../host/ledger';
import { memoryJournal } from '../host/log/journal';
import { Log } from '../host/log/log';
import { Frames, TOP_FRAME } from './frames';
import { Documents } from './frames/documents';
import { hasOpenDevTools } from './open-devtools';
import { IS_FIREFOX } from './platform';
import { setHint } from './start/hint-header';
import { injectNow, reasonForNoAccess } from './start/injection';
import { gateScripts, type ScriptGate } from './start/script-gate';
import { diskJournal } from './storage/disk-journal';
import { otherSitesThan } from './storage/other-sites';
import { forget, type Session, save } from './storage/session';
import { saveRules } from './storage/tab-rules';
import { type Wire, watchWire } from './wire';

/** What each frame of a step takes in a document that the browser is not drawing. */
const STEP_FRAME_WAIT_MS = 350;
/** By then a new document has as a rule run the registered scripts. */
const SCRIPT_START_MS = 250;

type Page = Pick<HostFacts, 'url' | 'access'>;

export class Inspection extends Host {
  readonly documents: Documents;
  readonly frames: Frames;
  readonly wire: Wire;
  readonly gate: ScriptGate | undefined;
  private page: Page = { url: '', access: 'granted' };
  private readonly inWritingTurn = createQueue();
  private ended = false;

  private constructor(
    readonly session: Session,
    log: Log,
    /** Ends the inspection, as it does by itself when its last client has gone. */
    readonly detach: () => Promise<void>,
  ) {
    super(
      log,
      browser.storage.local,
      new Clients(detach, () => hasOpenDevTools(session.tabId)),
      new Ledger(session.ledgerRows, () => this.write(() => save(session))),
    );
    this.documents = new Documents(session, log);
    this.frames = new Frames(session, this.documents);
    this.wire = watchWire({
      tabId: session.tabId,
      log,
      timelineMsAt: (at) => timelineMsAt(session.setting, at),
      pageUrl: () => this.page.url,
    });
    this.wire.setDetails(session.options.wireDetails);
    this.gate = IS_FIREFOX ? gateScripts(session.tabId, this.frames) : undefined;
  }

  static async open(
    session: Session,
    rules: Rule[],
    detach: () => Promise<void>,
  ): Promise<Inspection> {
    const log = new Log(
      session.isPrivate ? memoryJournal() : diskJournal(session.setting.inspectionId),
    );
    await log.restore().catch(() => {
      log.losses.diskFull = true;
    });
    const inspection = new Inspection(session, log, detach);
    await inspection.restoreRules(rules);
    return inspection;
  }

  /** The frames have their patterns already, and could not answer before the inspection is open. */
  private async restoreRules(rules: Rule[]): Promise<void> {
    await super.setRules(rules);
    await super.loadSavedRules();
  }

  protected describe(): HostFacts {
    const { setting, options } = this.session;
    const shown = this.documents.inFrame(TOP_FRAME);
    const late = shown.some((document) => document.late);
    return { ...options, ...this.page, documentId: shown.at(-1)?.id, setting, late };
  }

  /** Just after a restart of the background, the tab's address is not known yet. */
  protected site(): string | undefined {
    const { savedRules } = this.session;
    return savedRules && (siteOf(this.page.url) ?? savedRules.site);
  }

  override async sync(): Promise<void> {
    await this.frames.sendToAll({ forRead: true });
    await this.wire.settle();
    await this.log.commit();
  }

  override join(port: ClientPort, isPanel: boolean): void {
    super.join(port, isPanel);
    if (!isPanel) return;
    this.session.savedRules ??= { otherSites: [] };
    void this.loadSavedRules();
  }

  /** A script may keep the inspection open, and must not be left with the panel's breakpoints. */
  override leave(port: ClientPort): void {
    const panelCount = this.clients.panels().length;
    super.leave(port);
    if (panelCount === 0 || this.clients.panels().length > 0) return;
    this.session.savedRules = undefined;
    void this.loadSavedRules();
  }

  override async setRules(rules: Rule[]): Promise<void> {
    await saveRules(this.session.tabId, rules, this.session.isPrivate);
    await super.setRules(rules);
    await this.changeSetting({ patterns: patternsOf(this.rules) });
  }

  override async editSavedRules(site: string, edit: SavedRulesEdit): Promise<void> {
    await super.editSavedRules(site, edit);
    // The load that the storage's event began may still be on its way to the frames.
    await this.frames.sendToAll().catch(() => {});
  }

  /** It never rejects. A page that does not answer now gets the patterns with its next report. */
  override async loadSavedRules(): Promise<void> {
    const { session } = this;
    await super.loadSavedRules();
    const { site } = this.siteRules;
    const otherSites = session.savedRules ? await otherSitesThan(site).catch(() => []) : [];
    // A later load has taken over.
    if (site !== this.siteRules.site) return;
    session.savedRules &&= { site, otherSites };
    const patterns = patternsOf(this.rules);
    const isKnown = isSame(patterns, session.setting.patterns);
    await (isKnown ? this.publish() : this.changeSetting({ patterns })).catch(() => {});
  }

  showPage(page: Page): void {
    const siteBefore = siteOf(this.page.url);
    this.page = page;
    this.showState();
    if (this.session.savedRules && siteOf(page.url) !== siteBefore) void this.loadSavedRules();
  }

  /** Reaches the documents that are in the tab already. */
  async enter(): Promise<void> {
    await this.publish();
    await injectNow(this.session.tabId);
    await this.lookAtFrame(TOP_FRAME);
    await this.frames.sendToAll();
  }

  /** A frame shows a new document, whose scripts may not have started yet. */
  async greet(frameId: number): Promise<void> {
    const isAbsent = async (): Promise<boolean> => (await this.frames.send(frameId)) === 'absent';
    const wasAbsent = await isAbsent();
    if (frameId !== TOP_FRAME) return;
    if (!wasAbsent) return this.notePage(true);
    await sleep(SCRIPT_START_MS);
    // A page that was prerendered or cached before the inspection began has none of our scripts.
    if (!(await isAbsent()) || this.ended) return;
    await injectNow(this.session.tabId);
    await this.frames.sendToAll().catch(() => {});
  }

  /** After a navigation. It wakes a document that missed the hint, and notes where we may not go. */
  async lookAtFrame(frameId: number): Promise<void> {
    const known = this.documents.present();
    const answer = await this.frames.send(frameId);
    if (frameId !== TOP_FRAME) return;
    if (answer === 'absent') this.documents.close(known);
    await this.notePage(answer !== 'absent');
  }

  /** Firefox also reports a change of process as a failure, just before the new document starts. */
  async lookAfterFailure(frameId: number): Promise<void> {
    if (frameId === TOP_FRAME) await sleep(SCRIPT_START_MS);
    if (!this.ended) await this.lookAtFrame(frameId);
  }

  /** Resolves when every frame has applied it. */
  async changeSetting(changes: Partial<Setting>, stepMs = 0): Promise<void> {
    const { setting } = this.session;
    const anchorEpochMs = Date.now();
    this.session.setting = {
      ...setting,
      ...changes,
      revision: setting.revision + 1,
      anchorEpochMs,
      anchorTimelineMs: changes.anchorTimelineMs ?? timelineMsAt(setting, anchorEpochMs) + stepMs,
      steppedMs: setting.steppedMs + stepMs,
    };
    this.showState();
    const stepWaitMs =
      stepMs &&
      Math.min(stepMs + (stepMs / (changes.stepFrameMs ?? stepMs)) * STEP_FRAME_WAIT_MS, 2 ** 30);
    // This very setting goes out, since a frame that skipped to a later one could miss a step.
    await Promise.all([
      this.publish(),
      this.frames.sendToAll({ setting: this.session.setting }, stepWaitMs),
    ]);
  }

  async changeOptions(changes: Partial<InspectionOptions>): Promise<void> {
    Object.assign(this.session.options, changes);
    this.wire.setDetails(this.session.options.wireDetails);
    this.showState();
    await this.publish();
  }

  async end(): Promise<void> {
    const { tabId } = this.session;
    this.ended = true;
    this.frames.close();
    this.wire.stop();
    this.gate?.remove();
    await this.write(() => {});
    await Promise.allSettled([setHint(tabId), forget(tabId), this.log.close()]);
    await this.frames.stopAll();
  }

  /** Saves the setting for a restart, and puts it in the hint for the next document. */
  private publish(): Promise<unknown> {
    const { session } = this;
    return this.write(() => Promise.all([save(session), setHint(session.tabId, session)]));
  }

  private write(work: () => unknown): Promise<unknown> {
    return this.inWritingTurn(() => this.ended || work());
  }

  private async notePage(isReached: boolean): Promise<void> {
    const url = (await browser.tabs.get(this.session.tabId).catch(() => undefined))?.url ?? '';
    this.showPage({ url, access: isReached ? 'granted' : await reasonForNoAccess(url) });
  }
}
