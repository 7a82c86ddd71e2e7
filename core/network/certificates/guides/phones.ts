import type { ProxyAddress } from '../proxy-address';
import { code, type Guide, homeFile, pemInput, saveStep } from './guide';

const proxyFields = ({ host, port }: ProxyAddress): string => `${host} and port ${port}`;

export const ios: Guide = {
  title: 'iOS',
  usesProxyAddress: true,
  instructions: (certificate, proxy) => ({
    methods: [
      {
        title: 'On an iPhone or iPad',
        install: [
          saveStep(certificate, 'der', ', and open it on the device by AirDrop, Mail or Safari'),
          {
            text: 'In Settings > General > VPN & Device Management, install the downloaded profile.',
          },
          {
            text: `Do not miss this one: in Settings > General > About > Certificate Trust Settings, turn on full trust for “${certificate.name}”.`,
          },
          {
            text: `In Settings > Wi-Fi, open the network’s details, set Configure Proxy to Manual, and enter ${proxyFields(proxy)}.`,
          },
        ],
        undo: [
          {
            text: `In Settings > General > VPN & Device Management, open “${certificate.name}” and tap Remove Profile.`,
          },
          { text: 'Set the network’s Configure Proxy back to Off.' },
        ],
      },
      {
        title: 'In the Simulator',
        install: [
          {
            text: 'With a simulator running, run this. It uses the Mac’s proxy settings.',
            code: code(
              'sh',
              `cat > ${homeFile(certificate)} ${pemInput(certificate)}`,
              `xcrun simctl keychain booted add-root-cert ${homeFile(certificate)}`,
              `rm ${homeFile(certificate)}`,
            ),
          },
        ],
        undo: [
          {
            text: 'Run this. It empties that simulator’s whole keychain, saved logins too.',
            code: code('sh', 'xcrun simctl keychain booted reset'),
          },
        ],
      },
    ],
    notes: ['An app that pins its server’s certificate still refuses the proxy.'],
  }),
};

export const android: Guide = {
  title: 'Android',
  usesProxyAddress: true,
  instructions: (certificate, proxy) => ({
    methods: [
      {
        title: 'On a device or emulator, for debug builds of your app',
        install: [
          saveStep(certificate, 'der', ', and copy it to the device'),
          {
            text: 'In Settings, search for “Encryption & credentials”, choose Install a certificate > CA certificate, and pick the file. From Android 11, opening the file does not install it.',
          },
          {
            text: 'From Android 7, an app ignores the user’s CAs unless it says otherwise. Save this as res/xml/network_security_config.xml. If the app has such a config already, do not replace it: merge <debug-overrides> into it. That element counts only in a debuggable build.',
            code: code(
              'XML',
              '<?xml version="1.0" encoding="utf-8"?>',
              '<network-security-config>',
              '  <debug-overrides>',
              '    <trust-anchors>',
              '      <certificates src="user" />',
              '    </trust-anchors>',
              '  </debug-overrides>',
              '</network-security-config>',
            ),
          },
          {
            text: 'Add this attribute to <application> in AndroidManifest.xml, unless it names a config already, and build again.',
            code: code('XML', 'android:networkSecurityConfig="@xml/network_security_config"'),
          },
          {
            text: `In the Wi-Fi network’s advanced options, set Proxy to Manual, and enter ${proxyFields(proxy)}.`,
          },
        ],
        undo: [
          {
            text: `In Encryption & credentials > Trusted credentials > User, open “${certificate.name}” and remove it.`,
          },
          { text: 'Set the network’s Proxy back to None.' },
          { text: 'Take what you added to the config and the manifest out again.' },
        ],
      },
    ],
    notes: [
      'The emulator reaches this computer at 10.0.2.2.',
      'A Flutter app ignores both the user’s CAs and the system’s proxy: use the Dart steps.',
      'In a debuggable build, a CA under <debug-overrides> bypasses the pins in that config. Pins in code, such as OkHttp’s CertificatePinner, still refuse the proxy.',
    ],
  }),
};
