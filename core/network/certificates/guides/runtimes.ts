/** Runtimes that keep their own list of roots, and so ignore what a browser trusts. */
import type { Certificate } from '../certificate';
import type { ProxyAddress } from '../proxy-address';
import { type Code, code, type Guide } from './guide';

const dartFile = ({ pem }: Certificate, { host, port }: ProxyAddress): Code =>
  code(
    'Dart',
    "import 'dart:convert';",
    "import 'dart:io';",
    '',
    'void useDebugProxy() {',
    '  // On the web the browser makes the requests, and dart:io throws.',
    "  if (!const bool.fromEnvironment('dart.library.io')) return;",
    '  // Release and profile builds drop an assert, with all that is in it.',
    '  assert(() {',
    '    HttpOverrides.global = _DebugProxy(HttpOverrides.current);',
    '    return true;',
    '  }());',
    '}',
    '',
    'class _DebugProxy extends HttpOverrides {',
    '  _DebugProxy(this.earlier);',
    '',
    '  final HttpOverrides? earlier;',
    '',
    '  @override',
    '  HttpClient createHttpClient(SecurityContext? context) {',
    `    const pem = '''\n${pem}''';`,
    '    final trust = context ?? SecurityContext.defaultContext;',
    '    trust.setTrustedCertificatesBytes(utf8.encode(pem));',
    '    final client = earlier?.createHttpClient(trust) ?? super.createHttpClient(trust);',
    `    client.findProxy = (uri) => 'PROXY ${host}:${port}';`,
    '    return client;',
    '  }',
    '}',
  );

export const dart: Guide = {
  title: 'Dart and Flutter',
  usesProxyAddress: true,
  instructions: (certificate, proxy) => ({
    methods: [
      {
        title: 'In debug builds only',
        install: [
          { text: 'Save this as lib/debug_proxy.dart.', code: dartFile(certificate, proxy) },
          {
            text: 'Import it, and call this at the start of main(), before any request. Each isolate has its own trust and proxy, so also call it first in each other isolate that makes requests, as with compute() or Isolate.run().',
            code: code('Dart', 'useDebugProxy();'),
          },
        ],
        undo: [{ text: 'Delete the call, the import and the file, and restart the app.' }],
      },
    ],
    notes: [
      'Outside Flutter, asserts need “dart run --enable-asserts”.',
      'Dart ignores the system’s proxy and Android’s user CAs, which is why this is code. It covers clients built on dart:io, unless they set their own findProxy. For cronet_http or cupertino_http use the Android or iOS steps, and for Flutter web the browser’s.',
      'The Android emulator reaches this computer at 10.0.2.2.',
    ],
  }),
};
