/** Runs the snippet of the Dart trust steps, with our proxy in front of an HTTPS server. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { dart as guide } from '../../../core/network/certificates/guides/runtimes';
import { parseProxyAddress } from '../../../core/network/certificates/proxy-address';
import { readCertificates } from '../../../core/network/certificates/read';
import { asDart } from '../../../core/network/requests/dart';
import { certificates, secureServer, sharedProxy } from '../../proxy/support';
import { dartProject } from './sdk';

const proxy = await sharedProxy();

async function projectWith(main: string, others = {}) {
  const [authority] = (await readCertificates(readFileSync(proxy.caPath))).certificates;
  const [method] = guide.instructions(authority, parseProxyAddress(proxy.url)).methods;
  return dartProject({
    'debug_proxy.dart': method.install[0].code.text,
    'main.dart': `import 'debug_proxy.dart';\n${main}`,
    ...others,
  });
}

/** Its own context trusts the server's authority, and the default one does not. */
const app = (origin: string) => `
  import 'dart:io';
  import 'dart:isolate';

  class AppOverrides extends HttpOverrides {
    @override
    HttpClient createHttpClient(SecurityContext? context) =>
        super.createHttpClient(context)..userAgent = 'app';
  }

  Future<void> get(String name, [SecurityContext? context]) async {
    final client = HttpClient(context: context);
    try {
      final response = await (await client.getUrl(Uri.parse('${origin}/$name'))).close();
      await response.drain<void>();
      print('$name \${response.statusCode}');
    } on HandshakeException {
      print('$name refused');
    }
    client.close(force: true);
  }

  Future<void> main() async {
    HttpOverrides.global = AppOverrides();
    useDebugProxy();
    final own = SecurityContext()
      ..setTrustedCertificatesBytes('''${certificates.authority.pem}'''.codeUnits);
    await get('default');
    await get('own', own);
    useDebugProxy();
    await get('again', own);
    await Isolate.run(() {
      useDebugProxy();
      return get('isolate');
    });
  }`;

test('with asserts on, every client goes through the proxy and trusts it', async () => {
  const { dart } = await projectWith(app((await secureServer()).url));
  const names = ['default', 'own', 'again', 'isolate'];
  expect(await dart('run', '--enable-asserts', 'main.dart')).toEqual(
    names.map((name) => `${name} 200`),
  );
  const rows = await proxy.requests();
  expect(rows.map(({ url }) => url.split('/').at(-1))).toEqual(names);
  expect(rows[0].requestHeaders).toContainEqual(['user-agent', 'app']);
});

test('a request that is copied as Dart passes through the proxy, and prints its response', async () => {
  const url = `${(await secureServer()).url}/cart?id=1`;
  const copy = asDart({ method: 'PUT', url, headers: [['X-Cost', '$5']], body: { text: 'Zoë' } });
  const { dart } = await projectWith(
    "import 'copy.dart' as copy; void main() { useDebugProxy(); copy.main(); }",
    { 'copy.dart': copy },
  );
  const [status, echoed] = await dart('run', '--enable-asserts', 'main.dart');
  expect(status).toBe('200');
  expect(JSON.parse(echoed)).toMatchObject({ headers: { 'x-cost': '$5' }, body: 'Zoë' });
  expect(await proxy.requests()).toMatchObject([{ method: 'PUT', url }]);
});

test('with asserts off, as in a release build, it does nothing', async () => {
  const { dart } = await projectWith(app((await secureServer()).url));
  expect(await dart('run', 'main.dart')).toEqual([
    'default refused',
    'own 200',
    'again 200',
    'isolate refused',
  ]);
  expect(await proxy.requests()).toEqual([]);
});

test('compiled for the web with asserts on, it does nothing', async () => {
  const { dart, run } = await projectWith(`
    import 'dart:io';
    void main() {
      useDebugProxy();
      print('overrides: \${HttpOverrides.current}');
    }`);
  await dart('compile', 'js', '--enable-asserts', '-O0', '-o', 'main.cjs', 'main.dart');
  const script = "globalThis.self = globalThis; require('./main.cjs')";
  expect(await run(process.execPath, '-e', script)).toEqual(['overrides: null']);
});
