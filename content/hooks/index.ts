/**
 * The entry in the page's own world. A registered script cannot be limited to one tab, so this
 * patches nothing until a hint or the uplink says that its tab is inspected.
 */
import { hookCauses } from './causes';
import './peer';
import type { ToHooks } from '../../core/messages/bridge';
import type { Setting } from '../../core/setting';
import { type BridgeToWatchers, offerBridge } from '../bridge/bridge';
import { listen } from '../bridge/listen';
import { parse, stringify } from '../bridge/natives';
import { areTimersWrapped, useRealTimers } from '../bridge/real-timers';
import { safely } from '../bridge/safely';
import { borrowTimers } from './borrowed-timers';
import { installClock, type PageTime } from './clock';
import { type ClockStart, startOfDocument } from './clock/start';
import { hideHint } from './hide-hint';
import { createInspection, type Inspection } from './inspection';
import { hookMotion } from './motion';
import { hookNetwork } from './network';
import { hidePatches } from './patch';
import { askPeer, PEER_EVENT, type Peer, type PeerQuestion } from './peer';
import { reportWorkers } from './workers/report';

function serve(bridge: BridgeToWatchers): void {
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

  /** `peer` is given at the document's very start, if only empty. */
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

  const hasRunScripts = (): boolean => document.scripts.length > 0;

  bridge.onMessage((json) =>
    safely(() => {
      const message = parse(json as string) as ToHooks;
      if (message.type === 'stop') stop();
      else if (message.type === 'rule') inspection?.answerRule(message.callId, message.rule);
      else void (inspection ?? start(message.setting, hasRunScripts())).sync(message);
    }),
  );

  // A hint is news only at the document's start. Injected later, we wait for the uplink's word.
  if (!hasRunScripts() && (document.readyState === 'loading' || parent !== window)) {
    const peer = safely(() => askPeer(parent));
    const setting = peer?.setting ?? (parse(bridge.remote.hint() ?? 'null') as Setting | null);
    if (setting) start(setting, false, peer ?? {});
  }
}

const offered = offerBridge();
if (offered) safely(() => serve(offered));
