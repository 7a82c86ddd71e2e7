#!/usr/bin/env node
import { messageOf } from '../core/base/errors';
import { version } from '../package.json';
import { extensionPath } from './browsers/extension';
import { type Command, parseCommand } from './command/arguments';
import { film } from './command/film';
import { openBrowser } from './command/open';
import { record } from './command/record';
import { printable } from './command/terminal';
import { USAGE, UsageError } from './command/usage';

async function run(command: Command): Promise<void> {
  if (command.name === 'help') console.log(USAGE);
  else if (command.name === 'version') console.log(version);
  else if (command.name === 'path') console.log(extensionPath(command.browser));
  else if (command.name === 'record') process.exitCode = await record(command);
  else if (command.film) await film(command, command.film);
  else await openBrowser(command);
}

try {
  const args = process.argv.slice(2);
  if (args[0] !== 'proxy') await run(parseCommand(args));
  // Its libraries are large, and no other command needs them.
  else process.exitCode = await (await import('./command/proxy')).runProxy(args.slice(1));
} catch (error) {
  // It may quote the page.
  console.error(`slowscope: ${messageOf(error).split(/\r?\n/).map(printable).join('\n')}`);
  if (error instanceof UsageError) console.error('Run "slowscope --help" to see how it is used.');
  process.exitCode = error instanceof UsageError ? 2 : 1;
}
