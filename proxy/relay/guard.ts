/** Where the proxy will not connect. It judges the address that is dialled, so no name gets round it. */
import { lookup } from 'node:dns';
import { isIP, type LookupFunction } from 'node:net';
import { type Destination, isOwn, isUnspecified, leadsToLoopback } from '../addresses';

export class Refusal extends Error {}

export class Guard {
  /** The proxy's and the panel's, once they listen. */
  readonly listeners: Destination[] = [];

  /** Throws a `Refusal` for an address. For a name, the lookup that it gives fails with one. */
  lookupFor({ host, port }: Destination, mayReachLoopback: boolean): LookupFunction {
    const refusal = isIP(host) ? this.refusalOf(host, port, mayReachLoopback) : undefined;
    if (refusal) throw refusal;
    return this.guardedLookup(port, mayReachLoopback);
  }

  isListener(address: string, port: number): boolean {
    return this.listeners.some(
      (each) =>
        each.port === port &&
        (isUnspecified(each.host) || isUnspecified(address)
          ? leadsToLoopback(address) || isOwn(address)
          : each.host === address || address.startsWith('::ffff:')),
    );
  }

  private refusalOf(address: string, port: number, mayReachLoopback: boolean): Refusal | undefined {
    if (this.isListener(address, port)) {
      return new Refusal('The proxy does not forward to itself or to its panel.');
    }
    if (mayReachLoopback || !leadsToLoopback(address)) return undefined;
    return new Refusal(
      'Another machine may not reach this one’s loopback. To allow it, start the proxy with --allow-loopback.',
    );
  }

  private guardedLookup(port: number, mayReachLoopback: boolean): LookupFunction {
    return (name, options, done) =>
      lookup(name, { ...options, all: true }, (error, found) => {
        const refusals = found?.map(({ address }) =>
          this.refusalOf(address, port, mayReachLoopback),
        );
        const failure = error ?? refusals.find(Boolean);
        const [first] = found ?? [];
        if (failure || !first) done(failure ?? new Error(`${name} has no address.`), '');
        else if (options.all) done(null, found);
        else done(null, first.address, first.family);
      });
  }
}
