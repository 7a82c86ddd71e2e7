/** Each folder has its own tsconfig, so the compiler knows which globals exist there. */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

const folders = ['.', 'content']
  .flatMap((parent) => readdirSync(parent).map((name) => join(parent, name)))
  .filter((folder) => existsSync(join(folder, 'tsconfig.json')));
const failed = folders.filter(
  (folder) => spawnSync(`tsc -p ${folder}`, { shell: true, stdio: 'inherit' }).status !== 0,
);
if (failed.length > 0) {
  console.error(`Type errors in: ${failed.join(', ')}`);
  process.exit(1);
}
