/** Where each kind of client finds the proxy, and its certificate. */
import type { VNode } from 'preact';
import { parseProxyAddress } from '../../../core/network/certificates/proxy-address';
import { NEXT_LINE, quoted } from '../../../core/network/requests/shell';
import type { ProxyFacts } from '../../../core/protocol/messages/proxy';
import { CodeBlock } from '../../kit/code-block';
import { Facts } from '../../kit/facts';
import { QrCode } from './qr-code';

export function Addresses({ proxy }: { proxy: ProxyFacts }): VNode {
  const { address, networkAddresses, certificateUrl } = proxy;
  const { host, port } = parseProxyAddress(address) ?? {};
  // The emulator's name for this computer leads to 127.0.0.1, and nowhere else.
  const isOnLoopback = host === '127.0.0.1';
  const isOpen = networkAddresses.length > 0;
  const curl = [
    `curl --proxy ${quoted(`http://${address}`)}`,
    `--cacert ${quoted(proxy.caPath)}`,
    'https://example.com/',
  ].join(NEXT_LINE);
  const overUsb = isOnLoopback && (
    <>
      <code>{address}</code>, after <code>{`adb reverse tcp:${port} tcp:${port}`}</code>
    </>
  );
  return (
    <>
      <h3>1. Set the app’s proxy</h3>
      <Facts
        facts={{
          'This computer': <code>{address}</code>,
          'iOS Simulator': <code>{address}</code>,
          'Android emulator': <code>{isOnLoopback ? `10.0.2.2:${port}` : address}</code>,
          'Android by USB': overUsb,
          'Phone on Wi-Fi': isOpen ? (
            <code>{networkAddresses.join(' or ')}</code>
          ) : (
            <>
              Start the proxy again with <code>--host 0.0.0.0</code>
            </>
          ),
        }}
      />
      <h3>2. Have it trust this proxy’s CA</h3>
      <div class="proxy-download">
        <QrCode text={certificateUrl} label={`QR code of ${certificateUrl}`} />
        <div>
          <p>Follow the steps for your kind of app. A phone gets the certificate from this code:</p>
          <p>
            <code>{certificateUrl}</code>
          </p>
          {!isOpen && (
            <p class="muted">
              The proxy accepts connections only from this computer, so a phone can reach that
              address only over USB. With <code>--host</code>, the code works over Wi-Fi.
            </p>
          )}
        </div>
      </div>
      <h3>Try it from a terminal</h3>
      <CodeBlock label="the curl command" code={curl} />
      <p class="muted">
        On Windows, curl uses Schannel, which ignores the CA variables and looks for a revocation
        list that this CA does not have. It needs both <code>--cacert</code> and{' '}
        <code>--ssl-no-revoke</code>.
      </p>
    </>
  );
}
