/** Parses, formats and colours bodies, any of which can take seconds, off the panel's thread. */
import { messageOf } from '../../../../../core/base/errors';
import { colour } from './colour';
import { format } from './format';
import { read } from './read';

const JOBS = { read, format, colour };

export type Jobs = typeof JOBS;
export type JobOutcome<Result> = { result: Result } | { error: string };

function run(name: keyof Jobs, args: never[]): void {
  const job: (...args: never[]) => ReturnType<Jobs[keyof Jobs]> = JOBS[name];
  const result = job(...args);
  const index = typeof result === 'object' && 'json' in result ? result.json : undefined;
  postMessage({ result }, { transfer: index ? [index.buffer] : [] });
}

addEventListener('message', ({ data: { name, args } }) => {
  try {
    run(name, args);
  } catch (error) {
    postMessage({ error: messageOf(error) });
  }
});
