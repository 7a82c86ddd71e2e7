/** One tab's inspection: its setting, and the state that its clients are shown. */
import browser from 'webextension-polyfill';
import { sleep } from '../core/base/sleep';
import type { InspectionOptions, InspectionState } from '../core/protocol/messages/client';
import type { Rule } from '../core/protocol/rule';
import { type Setting, timelineMsAt } from '../core/protocol/setting';
import { Clients } from '../host/clients';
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
import { forget, type Session, save } from './storage/session';
import { type Wire, watchWire } from './wire';

/** What each frame of a step takes in a document that the browser is not drawing. */
const STEP_FRAME_WAIT_MS = 350;
/** By then a new document has as a rule run the registered scripts. */
const SCRIPT_START_MS = 250;

export class Inspection {
  readonly clients: Clients;
  readonly documents: Documents;
  readonly frames: Frames;
  readonly wire: Wire;
  readonly gate: ScriptGate | undefined;
  page: Pick<InspectionState, 'url' | 'access'> = { url: '', access: 'granted' };
  private publishing: Promise<unknown> = Promise.resolve();
  private shownState = '';
  private ended = false;

  private constructor(
    readonly session: Session,
    public rules: Rule[],
    readonly log: Log,
    onDeserted: () => void,
  ) {
    this.clients = new Clients(onDeserted, () => hasOpenDevTools(session.tabId));
    this.documents = new Documents(session, log);
    this.frames = new Frames(session, this.documents);
    this.wire = watchWire({
      tabId: session.tabId,
      log,
      timelineMsAt: (at) => timelineMsAt(session.setting, at),
    });
    this.wire.setDetails(session.options.wireDetails);
    this.gate = IS_FIREFOX ? gateScripts(session.tabId, this.frames) : undefined;
    log.onChanges = (changes, reset) => {
      this.clients.broadcastChanges(changes, reset);
      this.showState();
    };
  }

  static async open(session: Session, rules: Rule[], onDeserted: () => void): Promise<Inspection> {
    const log = new Log(
      session.isPrivate ? memoryJournal() : diskJournal(session.setting.inspectionId),
    );
    await log.restore().catch(() => {
      log.losses.diskFull = true;
    });
    return new Inspection(session, rules, log, onDeserted);
  }

  get state(): InspectionState {
    const { setting, options } = this.session;
    const shown = this.documents.inFrame(TOP_FRAME);
    const late = shown.some((document) => document.late);
    return {
      ...options,
      ...this.page,
      can: { clock: true, animations: true, reload: true },
      documentId: shown.at(-1)?.id,
      setting,
      late,
      rules: this.rules,
      losses: this.log.losses,
    };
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
    await this.publishing;
    await Promise.allSettled([setHint(tabId), forget(tabId), this.log.close()]);
    await this.frames.stopAll();
  }

  /** Saves the setting for a restart, and puts it in the hint for the next document. */
  publish(): Promise<unknown> {
    const published = this.publishing.then(async () => {
      if (!this.ended)
        await Promise.all([save(this.session), setHint(this.session.tabId, this.session)]);
    });
    this.publishing = published.catch(() => {});
    return published;
  }

  private async notePage(isReached: boolean): Promise<void> {
    const url = (await browser.tabs.get(this.session.tabId).catch(() => undefined))?.url ?? '';
    this.page = { url, access: isReached ? 'granted' : await reasonForNoAccess(url) };
    this.showState();
  }

  private showState(): void {
    const { state } = this;
    // The rules change only with the setting's revision, and may be megabytes long.
    const shown = JSON.stringify({ ...state, rules: undefined });
    if (shown !== this.shownState) this.clients.broadcast({ type: 'state', state });
    this.shownState = shown;
  }
}
