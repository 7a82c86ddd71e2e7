/** What an inspection is in either world: an outbox, and listeners for the panel's commands. */
import { messageOf } from '../../core/base/errors';
import type { PageCommand, Sync } from '../../core/protocol/messages/page';
import { listen } from './listen';
import { createListeners } from './listeners';
import { NativePromise } from './natives';
import { createOutbox, type Outbox } from './outbox';

type CommandOf<T extends PageCommand['type']> = Extract<PageCommand, { type: T }>;

export interface BaseInspection extends Outbox {
  /** Fires when the inspection ends. Hand it to every patch, listener and observer. */
  readonly signal: AbortSignal;
  /** Runs before a client reads the log, and as the page is left, to report what is on its way. */
  onSync(listener: () => void | Promise<void>): void;
  /** Runs each time that the background has sent the setting, once any step in it is over. */
  afterSetting(listener: () => void): void;
  /** What a listener throws is shown to the user. */
  onCommand<T extends PageCommand['type']>(
    type: T,
    listener: (command: CommandOf<T>) => void | Promise<void>,
  ): void;
  /** Runs the command and hands over all events. Gives the reason if the command failed. */
  answer(message: Sync): Promise<string | undefined>;
}

export function createBaseInspection(
  signal: AbortSignal,
  sendJson: (json: string) => void,
): BaseInspection {
  const outbox = createOutbox(signal, sendJson);
  const syncListeners = createListeners();
  const settingListeners = createListeners();
  const commandListeners = new Map<string, (command: never) => unknown>();

  listen(
    window,
    'pagehide pageshow',
    ({ type, isTrusted }) => {
      if (!isTrusted) return;
      if (type === 'pagehide') syncListeners.emit();
      outbox.setLeaving(type === 'pagehide');
    },
    signal,
  );

  return {
    ...outbox,
    signal,
    onSync: syncListeners.add,
    afterSetting: settingListeners.add,
    onCommand: (type, listener) => void commandListeners.set(type, listener),
    async answer({ command, forRead }) {
      try {
        settingListeners.emit();
        if (command) await commandListeners.get(command.type)?.(command as never);
        if (forRead) await NativePromise.allSettled(syncListeners.emit());
        return undefined;
      } catch (error) {
        return messageOf(error);
      } finally {
        outbox.flush();
      }
    },
  };
}
