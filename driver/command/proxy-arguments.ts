import { parseArgs } from 'node:util';
import { messageOf } from '../../core/base/errors';
import { checkOutput } from './paths';
import { UsageError } from './usage';

const OPTIONS = {
  port: { type: 'string', default: '8080' },
  host: { type: 'string' },
  dir: { type: 'string' },
  rules: { type: 'string' },
  har: { type: 'string' },
  trust: { type: 'string', multiple: true },
  'pass-through': { type: 'string', multiple: true },
  'allow-loopback': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

export interface ProxyCommand {
  port: number;
  host?: string;
  dir?: string;
  rules?: string;
  har?: string;
  trust?: string[];
  passThrough?: string[];
  allowLoopback?: boolean;
  help?: boolean;
  /** What to run through it, with its arguments. */
  program: string[];
}

function read(args: string[]): ProxyCommand {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const own = args.slice(0, end);
  const { values, positionals } = parseArgs({
    args: own,
    options: OPTIONS,
    allowPositionals: true,
  });
  const { port, 'pass-through': passThrough, 'allow-loopback': allowLoopback, ...rest } = values;
  if (positionals[0] !== undefined) {
    throw new Error(`To run "${positionals[0]}" through the proxy, put -- before it.`);
  }
  if (end < args.length && !args[end + 1]) throw new Error('A command must follow "--".');
  if (!/^\d+$/.test(port) || Number(port) > 65_535) {
    throw new Error(`--port must be a whole number from 0 to 65535, not "${port}".`);
  }
  checkOutput('har', rest.har);
  return { ...rest, port: Number(port), passThrough, allowLoopback, program: args.slice(end + 1) };
}

/** `args` are those after "proxy". */
export function parseProxyCommand(args: string[]): ProxyCommand {
  try {
    return read(args);
  } catch (error) {
    throw new UsageError(messageOf(error));
  }
}
