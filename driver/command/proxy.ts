/** `slowscope proxy`. */
import { writeFile } from 'node:fs/promises';
import { harPieces } from '../../core/files/har/export';
import { type OpenProxy, openProxy } from '../../proxy';
import { usualRoots } from '../../proxy/relay/trust';
import { extensionPath } from '../browsers/extension';
import { fileMethods } from '../scope/files';
import { runThrough, STOP_SIGNALS } from './proxied-program';
import { type ProxyCommand, parseProxyCommand } from './proxy-arguments';
import { readRules, readTrust } from './proxy-files';
import { USAGE } from './usage';

function greeting({ facts, panelUrl, savedRuleCount }: OpenProxy): string {
  const others = facts.networkAddresses.filter((address) => address !== facts.address);
  return [
    `Proxy:        ${[facts.address, ...others].map((address) => `http://${address}`).join('  ')}`,
    `Panel:        ${panelUrl}`,
    `Certificate:  ${facts.caPath}`,
    ...(savedRuleCount > 0 ? [`Saved rules:  ${savedRuleCount}, which the panel shows`] : []),
  ].join('\n');
}

const warning = ({ host, allowLoopback }: ProxyCommand): string =>
  `Warning: anyone who can reach ${host} can use this proxy, and reach through it what this machine can${allowLoopback ? ', its loopback included' : ', apart from its loopback'}. Use it only on a network that you trust.`;

/** The listeners stay, so that a second Ctrl+C does not cut the HAR short. */
const stopSignal = (): Promise<number> =>
  new Promise((resolve) => {
    for (const signal of STOP_SIGNALS) process.on(signal, () => resolve(0));
  });

/** Gives the exit code. */
export async function runProxy(args: string[]): Promise<number> {
  const command = parseProxyCommand(args);
  const { program, har } = command;
  if (command.help) {
    console.log(USAGE);
    return 0;
  }
  const rules = command.rules === undefined ? [] : readRules(command.rules);
  const trust = await readTrust(command.trust ?? []);
  const proxy = await openProxy({ ...command, trust }, extensionPath('chrome'), rules);
  const { address, caPem } = proxy.facts;
  // A program has the standard output to itself.
  const say = program.length > 0 ? console.error : console.log;
  const stopped = stopSignal();
  try {
    if (proxy.isExposed) console.error(warning(command));
    say(greeting(proxy));
    const code = await (program.length > 0
      ? runThrough(program, `http://${address}`, [caPem, ...trust, ...usualRoots()])
      : stopped);
    if (har) {
      await writeFile(har, harPieces(await fileMethods(proxy.call).har()));
      say(`Saved the requests to ${har}`);
    }
    return code;
  } finally {
    await proxy.close();
  }
}
