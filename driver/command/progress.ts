/** A progress bar. A terminal has it redrawn in place, and a log gets a line for each quarter. */
import type { WriteStream } from 'node:tty';

const WIDTH = 24;

export function progressBar(
  label: string,
  stream: Pick<WriteStream, 'isTTY' | 'write'>,
): (doneCount: number, count: number) => void {
  let shownQuarters = 0;
  return (doneCount, count) => {
    const share = doneCount / count;
    const bar = '█'.repeat(Math.floor(share * WIDTH)).padEnd(WIDTH, '░');
    const line = `${label} ${bar} ${Math.floor(share * 100)}% (${doneCount}/${count} frames)`;
    const quarters = Math.floor(share * 4);
    if (stream.isTTY) stream.write(`\r${line}${share < 1 ? '' : '\n'}`);
    else if (quarters > shownQuarters) stream.write(`${line}\n`);
    shownQuarters = quarters;
  };
}
