import browser from 'webextension-polyfill';
import { sleep } from '../../../core/base/sleep';
import type { FromUplink, UplinkReply } from '../../../core/protocol/messages/uplink';

/** With the back-off, about six seconds of tries. */
const MAX_TRIES = 10;

export const isExtensionThere = (): boolean => !!browser.runtime?.id;

/** Gives nothing when the extension is gone. */
export async function askBackground(message: FromUplink): Promise<UplinkReply | undefined> {
  for (let tries = 0; tries < MAX_TRIES && isExtensionThere(); tries++) {
    try {
      const reply: UplinkReply | undefined = await browser.runtime.sendMessage(message);
      if (reply) return reply;
    } catch {
      // The background was stopped with the message in hand.
    }
    await sleep(Math.min(25 * 2 ** tries, 1000));
  }
  return undefined;
}
