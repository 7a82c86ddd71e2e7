/** Installs each of the tests' optional programs that is missing. */
import { execFileSync } from 'node:child_process';
import { installWithApt } from '../scripts/provide';
import { findProgram, PROGRAMS } from '../test/support/programs';

const [condaFolder] = process.argv.slice(2);
const missing = Object.entries(PROGRAMS).flatMap(([name, from]) => (findProgram(name) ? [] : from));
const fromDebian = missing.flatMap(({ debian }) => debian ?? []);
const fromConda = missing.flatMap(({ debian, conda }) => (!debian && conda) || []);

if (fromDebian.length > 0 && !installWithApt(...fromDebian)) {
  throw new Error(`Could not install ${fromDebian.join(', ')}. That needs root, on Debian.`);
}
if (fromConda.length > 0) {
  // `create` replaces the folder, so it is given the packages that are already there too.
  const all = Object.values(PROGRAMS).flatMap(({ conda }) => conda ?? []);
  const flags = ['--yes', '--quiet', '--prefix', condaFolder, '--channel', 'conda-forge'];
  execFileSync('micromamba', ['create', ...flags, ...all], { stdio: 'inherit' });
}
