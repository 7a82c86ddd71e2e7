/** `slowscope/proxy`: an intercepting proxy with the log, the rules and the panel of the extension. */
import { openProxy } from '../proxy';
import type { ProxyOptions } from '../proxy/options';
import { extensionPath } from './browsers/extension';
import { type FileMethods, fileMethods } from './scope/files';
import { type InterceptionMethods, interceptionMethods } from './scope/interception';
import { type RequestMethods, requestMethods } from './scope/requests';

export type { Bodies, Body } from '../core/protocol/records/body';
export type { RequestRecord } from '../core/protocol/records/request';
export type { Rule } from '../core/protocol/rule';
export type { SaveOptions } from './scope/files';
export type { HeldEdits } from './scope/interception';
export type { ProxyOptions };

export interface RunningProxy
  extends RequestMethods,
    InterceptionMethods,
    Pick<FileMethods, 'har'> {
  /** To set as a client's proxy, such as `http://127.0.0.1:8080`. */
  url: string;
  /** The CA's certificate as PEM, for a client to trust. */
  caPath: string;
  /** It holds the token, so whoever has it can read the log. */
  panelUrl: string;
  /** Replaces the hosts whose TLS is not opened, and saves in `dir` all but those of `passThrough`. */
  setPassThrough(hosts: string[]): Promise<void>;
  /** Ends every connection, and forgets the log. */
  close(): Promise<void>;
}

export async function startProxy(options: ProxyOptions = {}): Promise<RunningProxy> {
  const { facts, panelUrl, call, close } = await openProxy(options, extensionPath('chrome'));
  return {
    ...requestMethods(call),
    ...interceptionMethods(call),
    url: `http://${facts.address}`,
    caPath: facts.caPath,
    panelUrl,
    har: fileMethods(call).har,
    setPassThrough: (hosts) => call({ type: 'setPassThrough', hosts }),
    close,
  };
}
