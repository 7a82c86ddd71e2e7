/** The last part of `npm test`: gets both browsers, then runs Vitest with any arguments given. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { messageOf } from '../core/base/errors';
import { provideBrowser, provideProgram } from './provide';

/** A browser's tests mostly wait, so the two run side by side. Firefox's take the longer. */
const LANES = [['firefox'], ['chrome', 'unit', 'install']];

async function vitest(args: string[], prefix?: string): Promise<boolean> {
  const child = spawn(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...args], {
    stdio: prefix ? 'pipe' : 'inherit',
  });
  for (const input of [child.stdout, child.stderr]) {
    if (input) createInterface({ input }).on('line', (line) => console.log(prefix, line));
  }
  const [code] = await once(child, 'close');
  return code === 0;
}

async function runLane(projects: string[]): Promise<boolean> {
  const passes: boolean[] = [];
  for (const project of projects) {
    passes.push(await vitest(['--project', project, '--maxWorkers', '1'], `[${project}]`));
  }
  return passes.every(Boolean);
}

try {
  await provideBrowser('chrome');
  await provideBrowser('firefox');
  provideProgram('certutil', 'libnss3-tools');
  for (const program of ['curl', 'zsh', 'fish']) provideProgram(program, program);
  const args = process.argv.slice(2);
  const passes = await Promise.all(args.length > 0 ? [vitest(args)] : LANES.map(runLane));
  process.exitCode = passes.every(Boolean) ? 0 : 1;
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
