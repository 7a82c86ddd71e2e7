/** The last part of `npm test`: gets both browsers, then runs Vitest with any arguments given. */
import { spawnSync } from 'node:child_process';
import { messageOf } from '../core/base/errors';
import { provideBrowser } from './provide';

try {
  await provideBrowser('chrome');
  await provideBrowser('firefox');
  const command = ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)];
  process.exitCode = spawnSync(process.execPath, command, { stdio: 'inherit' }).status ?? 1;
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
