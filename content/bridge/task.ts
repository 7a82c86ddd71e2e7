/** Waiting for a real task or a real frame. */
import { cancelRealFrame, clearRealTimeout, requestRealFrame, setRealTimeout } from './natives';

const Channel = MessageChannel;
const waiting: (() => void)[] = [];
let channel: MessageChannel | undefined;

/** Unlike a timer, it is neither clamped nor throttled in a hidden tab. */
export function inNextTask(callback: () => void): void {
  if (!channel) {
    channel = new Channel();
    channel.port1.onmessage = () => waiting.shift()?.();
  }
  waiting.push(callback);
  channel.port2.postMessage(0);
}

export const nextTask = (): Promise<void> => new Promise(inNextTask);

/** An off-screen frame of another origin gets no frames, though it is not hidden. */
export function inNextFrame(work: () => void, maxWaitMs: number): void {
  const timer = setRealTimeout(() => {
    cancelRealFrame(frame);
    work();
  }, maxWaitMs);
  const frame = requestRealFrame(() => {
    clearRealTimeout(timer);
    work();
  });
}
