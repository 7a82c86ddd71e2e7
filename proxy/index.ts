/** The companion proxy: a host for the same log, rules and panel as the extension's background. */
import { createServer } from 'node:http';
import { resolve } from 'node:path';
import { isEnabled } from '../core/network/rules/match';
import { isSaved } from '../core/network/rules/saved';
import type { Call } from '../core/protocol/messages/calls';
import type { ProxyFacts } from '../core/protocol/messages/proxy';
import type { Rule } from '../core/protocol/rule';
import { callDirectly } from '../host/server';
import {
  authorityOf,
  type Destination,
  isUnspecified,
  isUsualLoopback,
  networkHosts,
  withoutBrackets,
} from './addresses';
import { SERVICE } from './calls';
import { createAuthority, protectKey, readAuthority } from './folder/authority';
import { defaultFolder } from './folder/files';
import { changeSaved, readSaved } from './folder/saved';
import { createFront, serveFront } from './front';
import { CERTIFICATE_PATH } from './front/own-page';
import { checkHosts } from './front/pass-through';
import { Inspection } from './inspection';
import { type Listener, listen } from './listen';
import type { ProxyOptions } from './options';
import { servePanel } from './panel-server';
import { Guard } from './relay/guard';
import { contextTrusting } from './relay/trust';
import { Upstream } from './relay/upstream';
import { Dialer } from './relay/upstream/dial';

export interface OpenProxy {
  facts: ProxyFacts;
  /** Whether it listens anywhere but on 127.0.0.1 or ::1. */
  isExposed: boolean;
  panelUrl: string;
  /** Those that apply from the start. */
  savedRuleCount: number;
  call: Call;
  close(): Promise<void>;
}

const LOOPBACK = '127.0.0.1';

function checkAddress({ host, port }: Destination): void {
  if (!Number.isInteger(port) || port < 0 || port > 65_535) {
    throw new RangeError(`The port must be a whole number from 0 to 65535, not ${String(port)}.`);
  }
  // To Node, an empty host means every interface.
  if (typeof host !== 'string' || !host.trim()) {
    throw new TypeError('The host must be an address of this machine, such as 127.0.0.1.');
  }
}

function addressesOf({
  host,
  port,
}: Destination): Pick<ProxyFacts, 'address' | 'networkAddresses' | 'certificateUrl'> {
  const address = authorityOf({ host: isUnspecified(host) ? LOOPBACK : host, port });
  const hosts = isUnspecified(host) ? networkHosts() : isUsualLoopback(host) ? [] : [host];
  const networkAddresses = hosts.map((each) => authorityOf({ host: each, port }));
  const certificateUrl = `http://${networkAddresses[0] ?? address}${CERTIFICATE_PATH}`;
  return { address, networkAddresses, certificateUrl };
}

/** All that can be refused is read first, so a start that fails has written nothing. */
export async function openProxy(
  options: ProxyOptions,
  panelFolder: string,
  rules: Rule[] = [],
): Promise<OpenProxy> {
  const { port = 8080, host = LOOPBACK, trust = [], allowLoopback } = options;
  checkAddress({ host, port });
  const dir = resolve(options.dir ?? defaultFolder());
  const passThrough = checkHosts(options.passThrough ?? []);
  const guard = new Guard();
  const dialer = new Dialer(guard, await contextTrusting(trust));
  const savedBefore = readSaved(dir);
  const authorityBefore = await readAuthority(dir);

  const [front, panel] = [createFront(), createServer()];
  const listeners: Listener[] = [];
  const stopListening = (): Promise<unknown> => Promise.all(listeners.map((each) => each.close()));
  try {
    const bound = await listen(front, { host: withoutBrackets(host), port });
    listeners.push(bound);
    listeners.push(await listen(panel, { host: LOOPBACK, port: 0 }));
    guard.listeners.push(...listeners);
    const authority = authorityBefore ?? (await createAuthority(dir));
    protectKey(dir);
    const saved = savedBefore ?? changeSaved(dir);
    const facts = {
      ...addressesOf(bound),
      caPem: authority.pem,
      caPath: authority.path,
      passThrough: [...new Set([...saved.passThrough, ...passThrough])],
    };
    const inspection = new Inspection(new Upstream(dialer), facts, dir);
    await inspection.loadSavedRules();
    await inspection.setRules(rules);
    serveFront(front, { inspection, guard, dialer, issue: authority.issue, allowLoopback });
    const call = callDirectly(SERVICE, inspection);
    let closed: Promise<unknown> | undefined;
    return {
      facts,
      isExposed: !isUsualLoopback(bound.host),
      savedRuleCount: inspection.rules.filter((rule) => isSaved(rule) && isEnabled(rule)).length,
      panelUrl: servePanel(panel, inspection, panelFolder),
      call: (message) =>
        closed ? Promise.reject(new Error('This proxy is closed.')) : call(message),
      async close() {
        closed ??= inspection.end().then(() => {
          dialer.close();
          return stopListening();
        });
        await closed;
      },
    };
  } catch (error) {
    await stopListening();
    throw error;
  }
}
