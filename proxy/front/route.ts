import type { Destination } from '../addresses';
import type { Issue } from '../folder/signing';
import type { Inspection } from '../inspection';
import type { Guard } from '../relay/guard';
import type { Dialer } from '../relay/upstream/dial';

/** What all connections share. */
export interface Front {
  inspection: Inspection;
  guard: Guard;
  dialer: Dialer;
  issue: Issue;
  allowLoopback: boolean | undefined;
}

/** What a connection's beginning tells of every request on it. */
export interface Route {
  mayReachLoopback: boolean;
  /** Where its CONNECT asked to go. */
  tunnel?: Destination;
  /** Set if it speaks TLS: the name that it asked for, or else the tunnel's host. */
  serverName?: string;
}
