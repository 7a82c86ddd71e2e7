/** A project in a temporary folder that has installed Slowscope, and Playwright's runner in it. */
import { execFile } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { promisify, stripVTControlCharacters } from 'node:util';
import { findBrowser } from '../../../driver/browsers/find';

const resultsIn = ({ specs = [], suites = [] }) => [
  ...specs.map(({ title, tests: [{ results }] }) => [title, results[0]]),
  ...suites.flatMap(resultsIn),
];

/** Playwright downloads its encoder. This one keeps the frames as they come, in the file that is named last. */
function provideEncoder(cache: string) {
  const { browsers } = JSON.parse(
    readFileSync('node_modules/playwright-core/browsers.json', 'utf8'),
  );
  const folder = join(cache, `ffmpeg-${browsers.find(({ name }) => name === 'ffmpeg').revision}`);
  mkdirSync(folder, { recursive: true });
  for (const name of ['ffmpeg-linux', 'ffmpeg-mac']) {
    writeFileSync(join(folder, name), '#!/bin/sh\nfor file; do :; done\ncat > "$file"\n', {
      mode: 0o755,
    });
  }
}

export function scratchProject() {
  const folder = mkdtempSync(join(tmpdir(), 'slowscope-project-'));
  const temporary = join(folder, 'tmp');
  mkdirSync(temporary);
  // A copy, since the runner would compile a linked package as the project's own code.
  const installed = join(folder, 'node_modules/slowscope');
  for (const path of ['package.json', 'dist/driver', 'dist/chrome']) {
    cpSync(path, join(installed, path), { recursive: true });
  }
  symlinkSync(resolve('node_modules'), join(installed, 'node_modules'), 'junction');
  const env = {
    ...process.env,
    TMPDIR: temporary,
    TEMP: temporary,
    PLAYWRIGHT_BROWSERS_PATH: join(folder, 'downloads'),
    SLOWSCOPE_CHROME: findBrowser('chrome'),
  };
  provideEncoder(env.PLAYWRIGHT_BROWSERS_PATH);

  return {
    temporary,
    remove: () => rmSync(folder, { recursive: true }),
    write(path: string, text: string) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    },
    /** Each test's result by its title, with `message` for all its errors. */
    async run(...args: string[]) {
      const cli = resolve('node_modules/@playwright/test/cli.js');
      const { stdout, stderr } = await promisify(execFile)(
        process.execPath,
        [cli, 'test', '--reporter=json', ...args],
        { cwd: folder, env },
      ).catch((error) => error);
      if (!stdout.startsWith('{')) throw new Error(stdout + stderr);
      const report = JSON.parse(stdout);
      if (report.errors.length > 0) throw new Error(report.errors[0].message);
      const told = ({ errors }) => errors.map(({ message }) => message).join('\n');
      return Object.fromEntries(
        resultsIn(report).map(([title, result]) => [
          title,
          { ...result, message: stripVTControlCharacters(told(result)) },
        ]),
      );
    },
  };
}
