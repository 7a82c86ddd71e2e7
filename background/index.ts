/** The background's entry: it routes uplinks' messages and clients' ports to their inspections. */
import browser, { type Runtime } from 'webextension-polyfill';
import { messageOf } from '../core/base/errors';
import { CLIENT_PORT, DEVTOOLS_PORT, type FromClient } from '../core/protocol/messages/client';
import type { FromUplink, UplinkReply } from '../core/protocol/messages/uplink';
import { post } from '../host/clients';
import type { Readings } from '../host/log-calls';
import { runCall } from './calls';
import { Inspections } from './inspections';
import { takeReport } from './intake';
import { findRule } from './intake/find-rule';
import { senderOf } from './intake/sender';
import { noteDevTools } from './open-devtools';

const inspections = new Inspections();

async function answerUplink(
  message: FromUplink,
  from: Runtime.MessageSender,
): Promise<UplinkReply> {
  const { tab } = from;
  const inspection = tab?.id === undefined ? undefined : await inspections.of(tab.id);
  if (!inspection) return {};
  const sender = senderOf(from);
  if (message.type === 'findRule')
    return { rule: await findRule(inspection, message, sender, tab?.url ?? '') };
  await takeReport(inspection, message, sender);
  return { setting: inspection.session.setting };
}

function serveClient(port: Runtime.Port): void {
  const readings: Readings = {};
  let opened: ReturnType<Inspections['open']> | undefined;

  async function answer({ callId, call }: FromClient & { type: 'call' }): Promise<void> {
    const reply = (result?: unknown): void => post(port, { type: 'reply', callId, result });
    try {
      if (!opened) throw new Error('No inspection is open.');
      const { inspection, entered } = await opened;
      await entered;
      if (call.type === 'detach')
        await inspections.end(inspection.session.tabId, { beforeGoodbye: reply });
      else reply(await runCall(inspection, readings, callId, call));
    } catch (error) {
      post(port, { type: 'reply', callId, error: messageOf(error) });
    }
  }

  port.onMessage.addListener((received) => {
    const message = received as FromClient;
    if (message.type === 'call') void answer(message);
    if (message.type !== 'open') return;
    opened = inspections.open(message);
    opened
      .then(({ inspection }) => {
        inspection.clients.add(port, message.follow ? inspection.log.everything() : undefined);
        post(port, { type: 'state', state: inspection.state });
      })
      .catch((error) => post(port, { type: 'ended', reason: messageOf(error) }));
  });
  port.onDisconnect.addListener(() => {
    opened?.then(
      ({ inspection }) => inspection.clients.remove(port),
      () => {},
    );
  });
}

browser.runtime.onConnect.addListener((port) => {
  // Only our own pages may connect. A content script's process belongs to the page.
  const isOurs = port.sender?.url?.startsWith(browser.runtime.getURL(''));
  if (isOurs && port.name === CLIENT_PORT) serveClient(port);
  else if (isOurs && port.name.startsWith(DEVTOOLS_PORT)) noteDevTools(port);
  else port.disconnect();
});
browser.runtime.onMessage.addListener((message: unknown, sender: Runtime.MessageSender) =>
  answerUplink(message as FromUplink, sender),
);
// Starting is all that it takes to delete the logs that a closed browser left behind.
browser.runtime.onStartup.addListener(() => {});
