/** `npm start`: the demo with DevTools, or with no display, a headless recording of it. */
import { spawnSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { messageOf } from '../core/base/errors';
import { hasDisplay } from '../driver/browsers/display';
import { findBrowser } from '../driver/browsers/find';
import { checkBrowserName } from '../driver/browsers/names';
import { provideBrowser } from './provide';

const args = process.argv.slice(2);
try {
  const { values } = parseArgs({ args, options: { browser: { type: 'string' } }, strict: false });
  const onlyFirefox = !findBrowser('chrome') && findBrowser('firefox');
  const browser = checkBrowserName(values.browser ?? (onlyFirefox ? 'firefox' : 'chrome'));
  await provideBrowser(browser);
  if (!hasDisplay()) {
    console.log('There is no display, so this records the demo headless.\n');
    args.unshift('record', '--screenshot', 'slowscope-panel.png');
  }
  const command = ['dist/driver/cli.js', '--browser', browser, ...args];
  process.exitCode = spawnSync(process.execPath, command, { stdio: 'inherit' }).status ?? 1;
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
