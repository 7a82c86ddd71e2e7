/** Home folders with certificate stores of their own. */
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { need, needPrograms } from '../../support/needs';
import { findProgram } from '../../support/programs';
import type { Identity } from './authority';

/** A home folder with a Firefox profile in it, so that no test touches the user's own stores. */
export function throwawayHome() {
  // On macOS the temporary folder is behind a link, and a shell prints its real path.
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'slowscope-home-')));
  const profile = join(home, 'profile');
  mkdirSync(profile);
  const { XDG_DATA_HOME, XDG_CONFIG_HOME, NODE_EXTRA_CA_CERTS, ...inherited } = process.env;
  const env = { ...inherited, HOME: home };
  return {
    home,
    profile,
    env,
    /** Spread these into the options of `launch`. */
    launchOptions: process.env.TEST_BROWSER === 'firefox' ? { env, userDataDir: profile } : { env },
    remove: () => rmSync(home, { recursive: true, force: true, maxRetries: 5 }),
  };
}

/** Skips the test where `homeThatTrusts` cannot make this browser trust a certificate. */
export function needTrustStore() {
  const hasOwnStore = process.platform === 'linux' || process.env.TEST_BROWSER === 'firefox';
  need(hasOwnStore, 'Linux, since elsewhere Chrome trusts only the system’s certificate store');
  needPrograms('certutil');
}

/** A throwaway home in which both browsers trust `authority`. Its tests call `needTrustStore`. */
export function homeThatTrusts(authority: Identity) {
  const made = throwawayHome();
  if (!findProgram('certutil')) return made;
  for (const folder of [join(made.home, '.pki/nssdb'), made.profile]) {
    mkdirSync(folder, { recursive: true });
    const database = ['-d', `sql:${folder}`];
    execFileSync('certutil', [...database, '-N', '--empty-password']);
    execFileSync('certutil', [...database, '-A', '-a', '-t', 'C,,', '-n', 'test'], {
      input: authority.pem,
    });
  }
  return made;
}
