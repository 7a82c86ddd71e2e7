/** The ways to put work off that take no time, and so are not the clock's. */
import type { Context } from '../../../core/motion/causes/context';
import { keyOfData } from '../../bridge/messages';
import { safely } from '../../bridge/safely';
import { patchConstructor, patchMethod, patchWindowMethod } from '../patch';
import { carrying, carryToTask } from './carry';
import type { Tracker } from './tracker';

const MAX_MESSAGES = 100;

/** React's scheduler posts to a channel that it made as it loaded, perhaps long before we came. */
function hookChannels(tracker: Tracker, signal: AbortSignal): void {
  const peers = new WeakMap<MessagePort, MessagePort>();

  function notePost(port: MessagePort, data: unknown, context: Context): void {
    const { byTarget, byMessage } = tracker;
    const peer = peers.get(port);
    const key = keyOfData(data);
    if (peer) byTarget.set(peer, context);
    if (peer || key === undefined) return;
    if (byMessage.size >= MAX_MESSAGES) byMessage.clear();
    byMessage.set(key, context);
  }

  patchConstructor<typeof window, 'MessageChannel', MessageChannel>(
    signal,
    window,
    'MessageChannel',
    (construct) => {
      const channel = construct();
      safely(() => peers.set(channel.port1, channel.port2).set(channel.port2, channel.port1));
      return channel;
    },
  );
  patchMethod(signal, MessagePort.prototype, 'postMessage', (proceed, port, [data]) => {
    const result = proceed();
    safely(() => notePost(port, data, tracker.now()));
    return result;
  });
}

export function hookSchedulers(tracker: Tracker, signal: AbortSignal): void {
  hookChannels(tracker, signal);
  patchWindowMethod(signal, 'requestIdleCallback', (proceed, [callback, ...rest]) =>
    typeof callback === 'function' ? proceed([carrying(callback), ...rest]) : proceed(),
  );
  const { Scheduler } = window as { Scheduler?: { prototype: { yield(): Promise<void> } } };
  patchMethod(signal, Scheduler?.prototype, 'yield', async (proceed) => {
    const resume = carryToTask();
    await proceed();
    resume();
  });
}
