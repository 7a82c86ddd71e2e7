/** Runs the real Dart SDK. Each start costs about a second, so a test puts its cases in one program. */
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { onTestFinished } from 'vitest';
import { needPrograms } from '../../support/needs';

/** A folder with these files, which lasts until the test ends. It is also Dart's home. */
export function dartProject(files: Record<string, string>) {
  needPrograms('dart');
  const folder = mkdtempSync(join(tmpdir(), 'slowscope-dart-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const options = { cwd: folder, env: { PATH: process.env.PATH, HOME: folder } };
  const run = async (program: string, ...args: string[]) =>
    (await promisify(execFile)(program, args, options)).stdout.trimEnd().split('\n');
  return { run, dart: (...args: string[]) => run('dart', '--suppress-analytics', ...args) };
}
