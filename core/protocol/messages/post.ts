/** Posting to a port, which throws alike when it has closed and when it refuses the message. */
import { messageOf } from '../../base/errors';

/** Gives the browser's reason if it refuses the message. A closed port tells by `onDisconnect`. */
export function tryPost(
  port: { postMessage(message: unknown): void },
  message: unknown,
): string | undefined {
  try {
    port.postMessage(message);
    return undefined;
  } catch (error) {
    try {
      port.postMessage({ type: 'keepAwake' });
    } catch {
      return undefined;
    }
    return messageOf(error);
  }
}
