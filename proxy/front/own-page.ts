/** What the proxy answers when it is asked as a server. */
import type { ProxyFacts } from '../../core/protocol/messages/proxy';
import type { Header } from '../../core/protocol/records/request';

export const CERTIFICATE_PATH = '/slowscope-ca.crt';

export function ownPage(
  path: string,
  { caPem }: ProxyFacts,
): [status: number, headers: Header[], text: string] {
  // This type makes a phone offer to install it.
  if (path === CERTIFICATE_PATH)
    return [200, [['Content-Type', 'application/x-x509-ca-cert']], caPem];
  const text = `This is Slowscope’s proxy. Set this address as the HTTP proxy of a device or a program, and trust its certificate, which is at ${CERTIFICATE_PATH}.\n`;
  return [400, [['Content-Type', 'text/plain; charset=utf-8']], text];
}
