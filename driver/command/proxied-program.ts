/** Running one program with the variables that send it through the proxy and have it trust the CA. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
// On Windows, Node's own does not find or run a `.cmd` file, which `npm` is.
import spawn from 'cross-spawn';

export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const PROXY_VARIABLES = ['http_proxy', 'https_proxy', 'HTTP_PROXY', 'HTTPS_PROXY', 'grpc_proxy'];
const BYPASS_VARIABLES = ['no_proxy', 'NO_PROXY', 'no_grpc_proxy', 'all_proxy', 'ALL_PROXY'];
const CA_VARIABLES = [
  'SSL_CERT_FILE',
  'CURL_CA_BUNDLE',
  'NODE_EXTRA_CA_CERTS',
  'REQUESTS_CA_BUNDLE',
  'GIT_SSL_CAINFO',
  'AWS_CA_BUNDLE',
  'CARGO_HTTP_CAINFO',
  'DENO_CERT',
  'GRPC_DEFAULT_SSL_ROOTS_FILE_PATH',
];

function environmentFor(proxyUrl: string, bundlePath: string): NodeJS.ProcessEnv {
  const environment: NodeJS.ProcessEnv = { ...process.env, NODE_USE_ENV_PROXY: '1' };
  for (const name of BYPASS_VARIABLES) delete environment[name];
  for (const name of PROXY_VARIABLES) environment[name] = proxyUrl;
  for (const name of CA_VARIABLES) environment[name] = bundlePath;
  return environment;
}

/** Dart reads no variable for its roots. Its option must come before a command such as `run`. */
const trustingArguments = (program: string, bundlePath: string): string[] =>
  /(^|[\\/])dart(\.exe|\.bat)?$/i.test(program) ? [`--root-certs-file=${bundlePath}`] : [];

/**
 * Gives its exit code as a shell would. Most of the variables replace a program's own roots, so
 * `certificates` must also have those that a passed-through host needs.
 */
export async function runThrough(
  [program = '', ...args]: string[],
  proxyUrl: string,
  certificates: string[],
): Promise<number> {
  const folder = mkdtempSync(join(tmpdir(), 'slowscope-'));
  const bundlePath = join(folder, 'certificates.pem');
  writeFileSync(bundlePath, certificates.map((pem) => `${pem.trim()}\n`).join(''));
  const child = spawn(program, [...trustingArguments(program, bundlePath), ...args], {
    stdio: 'inherit',
    env: environmentFor(proxyUrl, bundlePath),
  });
  for (const signal of STOP_SIGNALS) {
    // A terminal gives Ctrl+C to the program too, and to many a second one means "do not tidy up".
    process.on(signal, () => (signal === 'SIGINT' && process.stdin.isTTY) || child.kill(signal));
  }
  return new Promise<number>((resolve) => {
    child.on('exit', (code, signal) =>
      resolve(code ?? 128 + constants.signals[signal ?? 'SIGKILL']),
    );
    child.on('error', ({ code, message }: NodeJS.ErrnoException) => {
      const isMissing = code === 'ENOENT';
      console.error(
        `slowscope: "${program}" cannot be run: ${isMissing ? 'it was not found' : message}.`,
      );
      resolve(isMissing ? 127 : 126);
    });
  }).finally(() => rmSync(folder, { recursive: true, force: true }));
}
