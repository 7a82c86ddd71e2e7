/** The background's entry: it routes uplinks' messages and clients' ports to their inspections. */

import browser, { type Runtime } from 'webextension-polyfill';
import { CLIENT_PORT, DEVTOOLS_PORT, type FromClient } from '../core/protocol/messages/client';
import type { FromUplink, UplinkReply } from '../core/protocol/messages/uplink';
import { serveClient } from '../host/server';
import { SERVICE } from './calls';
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

function servePort(port: Runtime.Port): void {
  const client = serveClient(SERVICE, port, (request) => inspections.open(request));
  port.onMessage.addListener((message) => client.receive(message as FromClient));
  port.onDisconnect.addListener(client.disconnect);
}

browser.runtime.onConnect.addListener((port) => {
  // Only our own pages may connect. A content script's process belongs to the page.
  const isOurs = port.sender?.url?.startsWith(browser.runtime.getURL(''));
  if (isOurs && port.name === CLIENT_PORT) servePort(port);
  else if (isOurs && port.name.startsWith(DEVTOOLS_PORT)) noteDevTools(port);
  else port.disconnect();
});
browser.runtime.onMessage.addListener((message: unknown, sender: Runtime.MessageSender) =>
  answerUplink(message as FromUplink, sender),
);
// Starting is all that it takes to delete the logs that a closed browser left behind.
browser.runtime.onStartup.addListener(() => {});
