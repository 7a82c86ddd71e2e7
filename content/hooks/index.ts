/**
 * The entry in the page's own world. A registered script cannot be limited to one tab, so this
 * runs none of the hooks' code until a hint or the uplink says that its tab is inspected.
 */
import './dismiss-old-copy';
import type { ToHooks } from '../../core/protocol/messages/bridge';
import type { Setting } from '../../core/protocol/setting';
import { type BridgeToWatchers, offerBridge } from '../bridge/bridge';
import { parse } from '../bridge/natives';
import { safely } from '../bridge/safely';
import type * as Awake from './awake';
import loadAwake from './awake.ts?deferred';
import { askPeer } from './peer';

const hasRunScripts = (): boolean => document.scripts.length > 0;

function serve(bridge: BridgeToWatchers): void {
  let hooks: Awake.Hooks | undefined;
  const wake = (): Awake.Hooks => {
    hooks ??= loadAwake<typeof Awake>().createHooks(bridge);
    return hooks;
  };

  bridge.onMessage((json) =>
    safely(() => {
      const message = parse(json as string) as ToHooks;
      if (message.type === 'stop') hooks?.stop();
      else if (message.type === 'rule') hooks?.answerRule(message.callId, message.rule);
      else wake().sync(message, hasRunScripts);
    }),
  );

  // A hint is news only at the document's start. Injected later, we wait for the uplink's word.
  if (!hasRunScripts() && (document.readyState === 'loading' || parent !== window)) {
    const peer = safely(() => askPeer(parent));
    const setting = peer?.setting ?? (parse(bridge.remote.hint() ?? 'null') as Setting | null);
    if (setting) wake().start(setting, false, peer ?? {});
  }
}

const offered = offerBridge();
if (offered) safely(() => serve(offered));
