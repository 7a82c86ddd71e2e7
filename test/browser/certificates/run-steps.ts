import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { Step } from '../../../core/network/certificates/guides/guide';
import { needPrograms } from '../../support/needs';

export const shellTextOf = (steps: Step[]) =>
  steps.map(({ code }) => (code?.language === 'sh' ? code.text : '')).join('');

/** Runs a script in a throwaway home, and gives what it printed. Any failing command rejects. */
export async function runShell(script: string, place: { home: string; env: NodeJS.ProcessEnv }) {
  needPrograms('sh');
  const options = { cwd: place.home, env: place.env, timeout: 30_000 };
  return (await promisify(execFile)('sh', ['-ec', script], options)).stdout;
}
