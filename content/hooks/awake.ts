/** Starts and stops a document's hooks. It and all that it imports first run when its tab is inspected. */
import type { ToHooks } from '../../core/protocol/messages/bridge';
import type { Setting } from '../../core/protocol/setting';
import type { BridgeToWatchers } from '../bridge/bridge';
import { listen } from '../bridge/listen';
import { stringify } from '../bridge/natives';
import { areTimersWrapped, useRealTimers } from '../bridge/real-timers';
import { safely } from '../bridge/safely';
import { borrowTimers } from './borrowed-timers';
import { hookCauses } from './causes';
import { installClock, type PageTime } from './clock';
import { type ClockStart, startOfDocument } from './clock/start';
import { hideHint } from './hide-hint';
import { createInspection, type Inspection } from './inspection';
import { hookMotion } from './motion';
import { hookNetwork } from './network';
import { hidePatches } from './patch';
import { PEER_EVENT, type Peer, type PeerQuestion } from './peer';
import { reportWorkers } from './workers/report';

export interface Hooks extends Pick<Inspection, 'answerRule'> {
  /** `peer` is given at the document's very start, if only empty. */
  start(setting: Setting, late: boolean, peer?: Peer): void;
  /** Starts too, if need be, and only then asks `isLate`. */
  sync(message: ToHooks & { type: 'sync' }, isLate: () => boolean): void;
  stop(): void;
}

export function createHooks(bridge: BridgeToWatchers): Hooks {
  const ownDocument = document;
  /** The clock outlives each inspection, so that a page once slowed never sees time jump. */
  const lifetime = new AbortController();
  let time: PageTime | undefined;
  let inspection: Inspection | undefined;

  function install(clockStart: ClockStart): PageTime {
    const { signal } = lifetime;
    if (areTimersWrapped) useRealTimers(borrowTimers(bridge, signal));
    hidePatches(signal);
    hideHint(signal);
    listen<CustomEvent<PeerQuestion>>(
      window,
      PEER_EVENT,
      ({ detail }) => {
        if (document === ownDocument) {
          const peer: Peer = { setting: inspection?.setting, ...time?.dateForFrames() };
          detail.answerJson = stringify(peer);
        } else {
          stop();
          lifetime.abort();
        }
      },
      signal,
    );
    return installClock(signal, clockStart);
  }

  function start(setting: Setting, late: boolean, peer?: Peer): Inspection {
    time ??= install(startOfDocument(setting, late, peer));
    const started = createInspection(bridge, time, setting, stop);
    inspection = started;
    hookCauses(started, bridge, time);
    safely(() => hookNetwork(started, bridge));
    hookMotion(started, bridge, time);
    bridge.send({ type: 'started', late });
    reportWorkers(started, time.workers);
    return started;
  }

  function stop(): void {
    const ending = inspection;
    inspection = undefined;
    ending?.end();
  }

  return {
    start,
    stop,
    sync: (message, isLate) => void (inspection ?? start(message.setting, isLate())).sync(message),
    answerRule: (callId, rule) => inspection?.answerRule(callId, rule),
  };
}
