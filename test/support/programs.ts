/** The programs that some tests run, and that a contributor's machine need not have. */
import { delimiter, join } from 'node:path';
import { isProgram } from '../../driver/browsers/programs';

interface Program {
  /** The package that `.ci/run` installs it from: Debian's, or else conda-forge's. */
  debian?: string;
  conda?: string;
  /**
   * Whether the tests can use its Windows build. Most cannot: there, `certutil` is another program,
   * `curl` has no HTTP/2, and a shell has paths of its own.
   */
  onWindows?: boolean;
}

export const PROGRAMS: Record<string, Program> = {
  bash: { debian: 'bash' },
  certutil: { debian: 'libnss3-tools' },
  curl: { debian: 'curl' },
  dart: { conda: 'dart-sdk' },
  fish: { debian: 'fish' },
  git: { debian: 'git', onWindows: true },
  javac: { debian: 'default-jdk-headless' },
  nginx: { debian: 'nginx-light' },
  python3: { debian: 'python3' },
  sh: { debian: 'dash' },
  zsh: { debian: 'zsh' },
};

/** Its file on the PATH, if the tests can use it on this system. */
export function findProgram(name: string): string | undefined {
  const program = PROGRAMS[name];
  if (!program) throw new Error(`Add ${name} to the table in test/support/programs.ts.`);
  const isWindows = process.platform === 'win32';
  if (isWindows && !program.onWindows) return undefined;
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, isWindows ? `${name}.exe` : name))
    .find(isProgram);
}
