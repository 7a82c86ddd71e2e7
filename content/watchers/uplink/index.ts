/**
 * A document's line to the background: it checks what both worlds report and sends it up, and
 * hands each setting and command down. It sleeps until the hooks start from a hint, or the
 * background sends a setting.
 */
import browser from 'webextension-polyfill';
import type { FromHooks } from '../../../core/protocol/messages/bridge';
import type { Sync } from '../../../core/protocol/messages/page';
import type { Asking } from '../../../core/protocol/messages/questions';
import type { SyncReply, ToUplink } from '../../../core/protocol/messages/uplink';
import type { Setting } from '../../../core/protocol/setting';
import { awaitBridge, type BridgeToHooks } from '../../bridge/bridge';
import { listen } from '../../bridge/listen';
import { safely } from '../../bridge/safely';
import type * as Watchers from '../awake';
import loadWatchers from '../awake.ts?deferred';
import type { Inspection } from '../inspection';
import { askBackground } from './ask-background';
import { leaveNote, loadedUrl, readHint } from './hint';
import { lendNatives } from './lending';
import { ReportQueue } from './report-queue';

interface Awake {
  reports: ReportQueue;
  ended: AbortController;
  /** The latest that the page has been given. */
  setting?: Setting;
  inspection?: Inspection;
}

let loaded: typeof Watchers | undefined;

function watchers(): typeof Watchers {
  loaded ??= loadWatchers<typeof Watchers>();
  return loaded;
}

/** Reading the document of another origin throws. */
const reachesTop = (): boolean => !!safely(() => window.top?.document);

/** Returns a way to end it for good. */
export function startUplink(): () => void {
  const calls = new Map<number, (error?: string) => void>();
  let bridge: BridgeToHooks | undefined;
  let awake: Awake | undefined;
  let lastCallId = 0;
  /** The background said that this tab is not inspected, so only it can wake us. */
  let denied = false;

  function wake(late: boolean): void {
    const ended = new AbortController();
    const { signal } = ended;
    const reports = new ReportQueue(signal, (setting) => {
      if (!setting) stop();
      else if (!isCurrent(setting) || isNewer(setting)) void sync({ type: 'sync', setting });
    });
    const state: Awake = { reports, ended };
    awake = state;
    reports.arrive(late ? Date.now() : performance.timeOrigin, late);
    listen<PageTransitionEvent>(
      window,
      'pageshow pagehide',
      (event) => {
        if (!event.isTrusted) return;
        if (event.type === 'pagehide') reports.leave();
        else if (event.persisted) reports.arrive(Date.now(), late);
        leaveNote(event.type === 'pagehide' ? state.setting : undefined);
      },
      signal,
    );
    listen(
      document,
      'prerenderingchange',
      (event) => event.isTrusted && reports.arrive(Date.now(), late),
      signal,
    );
    const inspection = bridge && watchers().createInspection(signal, bridge, fromPage);
    state.inspection = inspection;
    if (inspection) safely(() => watchers().startWatchers(inspection));
  }

  function stop(): void {
    denied = true;
    awake?.ended.abort();
    awake = undefined;
    bridge?.send({ type: 'stop' });
    for (const answer of calls.values()) answer();
    calls.clear();
  }

  const isCurrent = ({ inspectionId }: Setting): boolean =>
    (awake?.reports.inspectionId ?? inspectionId) === inspectionId;

  const isNewer = ({ revision }: Setting): boolean => revision > (awake?.setting?.revision ?? -1);

  async function sync(message: Sync): Promise<SyncReply> {
    const { setting, documentId } = message;
    if (documentId && documentId !== awake?.reports.documentId) return { isAnotherDocument: true };
    if (!isCurrent(setting)) stop();
    denied = false;
    const error = await new Promise<string | undefined>((resolve) => {
      const callId = ++lastCallId;
      calls.set(callId, resolve);
      // A frame that may not run scripts has no hooks to answer.
      if (!bridge?.send({ ...message, documentId: undefined, callId })) resolve(undefined);
      if (!awake) return;
      awake.reports.inspectionId = setting.inspectionId;
      if (isNewer(setting)) awake.setting = setting;
    });
    const watchersError = await awake?.inspection?.answer(message);
    await awake?.reports.flush();
    return { error: error ?? watchersError, loadedUrl: loadedUrl() };
  }

  async function findRule({ callId, ...request }: FromHooks & { type: 'findRule' }): Promise<void> {
    const reply = await askBackground({ ...request, reachesTop: reachesTop() });
    bridge?.send({ type: 'rule', callId, rule: reply?.rule });
  }

  function fromPage(json: unknown): void {
    if (!awake && denied) return void bridge?.send({ type: 'stop' });
    const message = watchers().checkMessage(json);
    if (message?.type === 'started' && !awake) wake(message.late);
    if (!awake) return;
    if (!message) {
      awake.reports.refuse(1);
    } else if (message.type === 'events') {
      const chars = (json as string).length;
      const events = watchers().checkEvents(message.events, chars);
      awake.reports.refuse(message.events.length - events.length);
      awake.reports.add(events, chars);
    } else if (message.type === 'findRule') {
      void findRule(message);
    } else if (message.type === 'done') {
      calls.get(message.callId)?.(message.error);
      calls.delete(message.callId);
    }
  }

  async function answerAsking({ documentId, question }: Asking): Promise<SyncReply> {
    if (documentId !== awake?.reports.documentId) return { isAnotherDocument: true };
    return { answer: await awake.inspection?.answerQuestion(question) };
  }

  function fromBackground(received: unknown): Promise<SyncReply> {
    const message = received as ToUplink;
    if (message.type === 'sync') return sync(message);
    if (message.type === 'ask') return answerAsking(message);
    stop();
    return Promise.resolve({});
  }

  const retired = new AbortController();
  awaitBridge((opened) => {
    bridge = opened;
    bridge.onMessage(fromPage);
    bridge.serve({ hint: readHint }, retired.signal);
    lendNatives(bridge, retired.signal);
  }, retired.signal);
  browser.runtime.onMessage.addListener(fromBackground);
  return () => {
    retired.abort();
    stop();
    browser.runtime.onMessage.removeListener(fromBackground);
  };
}
