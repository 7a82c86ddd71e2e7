/** One inspection, as the page's own world lives it: from the first setting until the end. */
import type { ToHooks } from '../../core/protocol/messages/bridge';
import type { AskedRequest } from '../../core/protocol/messages/uplink';
import type { MatchedRule } from '../../core/protocol/rule';
import { type Setting, timelineMsAt } from '../../core/protocol/setting';
import type { BridgeToWatchers } from '../bridge/bridge';
import { type BaseInspection, createBaseInspection } from '../bridge/inspection';
import { createListeners } from '../bridge/listeners';
import { NativePromise, realEpochMs, stringify } from '../bridge/natives';
import { clearRealTimeout, setRealTimeout } from '../bridge/real-timers';
import { inMicrotask } from '../bridge/task';
import type { PageTime } from './clock';
import { patchRestored } from './restorations';

export interface Inspection extends BaseInspection {
  readonly setting: Setting;
  onSetting(listener: () => void): void;
  /** Now, on the inspection's timeline. */
  timelineMs(): number;
  /** The present frame's timestamp, on that timeline. */
  frameTimelineMs(): number;
  /** A timer on page time, which pauses and steps. Returns its cancel. */
  afterPageMs(delayMs: number, callback: () => void): () => void;
  nextId(): string;
  /** Asks the background. Gives nothing if no rule matches, or the inspection ends first. */
  findRule(request: AskedRequest): Promise<MatchedRule | undefined>;
  answerRule(callId: number, rule?: MatchedRule): void;
  /** Pauses at once if the setting asks for that, without waiting to hear it from the background. */
  animationStarted(): void;
  sync(message: ToHooks & { type: 'sync' }): Promise<void>;
  end(): void;
}

const WATCHDOG_MS = 500;

export function createInspection(
  bridge: BridgeToWatchers,
  time: PageTime,
  first: Setting,
  onAbandoned: () => void,
): Inspection {
  const ended = new AbortController();
  const { signal } = ended;
  const { clock } = time;
  const base = createBaseInspection(signal, bridge.sendJson);
  const settingListeners = createListeners();
  const ruleAnswers = new Map<number, (rule?: MatchedRule) => void>();
  let setting = first;
  /** From this document's clock to the inspection's timeline. */
  let offsetMs = 0;
  let lastTimelineMs = -Infinity;
  let isConfirmed = false;
  let lastId = 0;
  let applying = NativePromise.resolve();
  let watchdog = 0;

  function align(): void {
    offsetMs = timelineMsAt(setting, realEpochMs()) - clock.nowMs();
  }

  async function apply(next: Setting): Promise<void> {
    // The first setting may have passed through the page's hands. The background's word replaces it.
    const corrects = !isConfirmed && stringify(next) !== stringify(first);
    isConfirmed = true;
    if (signal.aborted || (next.revision <= setting.revision && !corrects)) return;
    const stepMs = next.steppedMs - setting.steppedMs;
    const stepping = setting.paused && next.paused && next.stepCount > setting.stepCount;
    setting = next;
    time.setControls(next);
    if (stepping) await time.step(stepMs, next.stepFrameMs, next.stepIsBetweenFrames);
    align();
    settingListeners.emit();
    await time.workers.caughtUp();
  }

  /** Firefox ends a disabled extension's watchers without a word. */
  function checkWatchers(): void {
    patchRestored();
    if (bridge.send({ type: 'alive' })) watchdog = setRealTimeout(checkWatchers, WATCHDOG_MS);
    else onAbandoned();
  }

  time.setControls(setting);
  align();
  watchdog = setRealTimeout(checkWatchers, WATCHDOG_MS);

  return {
    ...base,
    get setting() {
      return setting;
    },
    onSetting: settingListeners.add,
    timelineMs() {
      lastTimelineMs = Math.max(lastTimelineMs, clock.nowMs() + offsetMs);
      return lastTimelineMs;
    },
    frameTimelineMs: () => time.webAnimations.frameTimeMs() + offsetMs,
    afterPageMs: time.afterPageMs,
    nextId: () => String(++lastId),
    findRule: (request) =>
      new NativePromise((resolve) => {
        const callId = ++lastId;
        ruleAnswers.set(callId, resolve);
        if (signal.aborted || !bridge.send({ type: 'findRule', callId, ...request }))
          resolve(undefined);
      }),
    answerRule(callId, rule) {
      ruleAnswers.get(callId)?.(rule);
      ruleAnswers.delete(callId);
    },
    animationStarted() {
      if (!setting.pauseOnAnimation) return;
      setting = { ...setting, paused: true, pauseOnAnimation: false };
      time.setControls(setting);
      base.reportCaught();
      void inMicrotask(base.flush);
    },
    async sync(message) {
      patchRestored();
      // A step takes many tasks, and what comes after it must wait its turn.
      applying = applying.then(() => apply(message.setting)).catch(() => {});
      await applying;
      bridge.send({ type: 'done', callId: message.callId, error: await base.answer(message) });
    },
    end() {
      time.release();
      ended.abort();
      clearRealTimeout(watchdog);
      for (const answer of ruleAnswers.values()) answer();
    },
  };
}
