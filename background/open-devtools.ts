/** The tabs whose DevTools has shown the panel and is still open. */
import type { Runtime } from 'webextension-polyfill';
import { DEVTOOLS_PORT } from '../core/protocol/messages/client';

const ports = new Set<Runtime.Port>();

export function noteDevTools(port: Runtime.Port): void {
  ports.add(port);
  port.onDisconnect.addListener(() => ports.delete(port));
}

export const hasOpenDevTools = (tabId: number): boolean =>
  [...ports].some(({ name }) => name === DEVTOOLS_PORT + tabId);
