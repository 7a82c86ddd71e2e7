/** The driver's way in: it opens the same connection, and makes the same calls, as the panel. */

import browser from 'webextension-polyfill';
import { messageOf } from '../core/base/errors';
import type { FilmWindow } from '../core/motion/film/parcel';
import { type Connection, connect } from '../core/protocol/connection';
import type { ClientCall } from '../core/protocol/messages/calls';
import type { Outcome } from '../core/protocol/messages/client';
import { CLIENT_PORT } from '../core/protocol/messages/client';
import type { DriverWindow } from '../core/protocol/messages/driver-page';
import { filmDesk } from './film/desk';

const connections: Connection[] = [];

(window as unknown as DriverWindow & FilmWindow).slowscope = {
  film: filmDesk,
  async frontTabs() {
    const tabs = await browser.tabs.query({ active: true });
    return tabs.flatMap(({ id, url, title }) => (id === undefined ? [] : { id, url, title }));
  },
  open(request) {
    const openPort = (): browser.Runtime.Port => browser.runtime.connect({ name: CLIENT_PORT });
    return connections.push(connect(openPort, request, () => {})) - 1;
  },
  async call(connection, callJson) {
    try {
      const opened = connections[connection];
      if (!opened) throw new Error('Slowscope’s driver page was reloaded. Call attach() again.');
      const result = await opened.call(JSON.parse(callJson) as ClientCall);
      return JSON.stringify({ result } satisfies Outcome);
    } catch (error) {
      return JSON.stringify({ error: messageOf(error) } satisfies Outcome);
    }
  },
};
