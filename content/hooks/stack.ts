/** Who called. An `Error` is cheap until its stack is read, so the two are separate steps. */
import { MAX_TEXT_CHARS } from '../../core/base/limits';

const MORE_FRAMES = 30;
const OUR_FRAME = /^Error|-extension:\/\/|<anonymous code>/;

export function captureStack(): Error {
  // Chromium keeps ten frames, and six of those are ours.
  const limited = Error as { stackTraceLimit?: number };
  const { stackTraceLimit } = limited;
  if (stackTraceLimit) limited.stackTraceLimit = stackTraceLimit + MORE_FRAMES;
  const captured = new Error();
  if (stackTraceLimit) limited.stackTraceLimit = stackTraceLimit;
  return captured;
}

/** Without our own frames. */
export const printCaptured = ({ stack }: Error): string =>
  `${stack}`
    .split('\n')
    .filter((line) => !OUR_FRAME.test(line))
    .join('\n')
    .slice(0, MAX_TEXT_CHARS);
