/** `npm run package`: a zip of each build for its store, and the source that Mozilla asks for. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { messageOf } from '../../core/base/errors';
import { CHROME_DIR, FIREFOX_DIR } from '../bundles';
import { readFiles, zip } from './files';
import { instructions, zipName } from './instructions';
import { sourcesIn } from './sources';
import { checkBuildsSame } from './trial-build';

try {
  const { out = 'dist/packages' } = parseArgs({ options: { out: { type: 'string' } } }).values;
  const { paths, warnings } = sourcesIn('.');
  for (const warning of warnings) console.warn(warning);
  const parts = {
    chrome: readFiles(CHROME_DIR),
    firefox: readFiles(FIREFOX_DIR),
    source: readFiles('.', paths).set('BUILD.md', Buffer.from(instructions())),
  };
  checkBuildsSame(parts.source, parts.firefox);
  mkdirSync(out, { recursive: true });
  for (const [part, files] of Object.entries(parts)) {
    const path = join(out, zipName(part));
    writeFileSync(path, zip(files));
    console.log(path);
  }
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
