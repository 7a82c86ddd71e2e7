/** Programs that are told which CA to trust by variables of the terminal that starts them. */
import { type Certificate, fileName } from '../certificate';
import { code, type Guide, homeFile, type Method, pemInput, saveStep } from './guide';

const START = 'then start your program from the same terminal.';
const RESTART = 'Run this, then restart your program.';
const REPLACES =
  'This replaces the usual list of roots, so in that terminal only what goes through the proxy is trusted.';

/** Each of the variables is set to the path of the certificate's file. */
function byVariables(certificate: Certificate, names: string[]): [Method, Method] {
  const file = homeFile(certificate);
  const inFolder = `"$PWD\\${fileName(certificate, 'pem')}"`;
  const exports = names.map((name) => `export ${name}=${file}`);
  return [
    {
      title: 'On Linux or macOS',
      install: [
        {
          text: `Run this, ${START}`,
          code: code('sh', `cat > ${file} ${pemInput(certificate)}`, ...exports),
        },
      ],
      undo: [{ text: RESTART, code: code('sh', `unset ${names.join(' ')}`, `rm ${file}`) }],
    },
    {
      title: 'On Windows',
      install: [
        saveStep(certificate, 'pem'),
        {
          text: `Run this in the folder with that file, ${START}`,
          code: code('PowerShell', ...names.map((name) => `$env:${name} = ${inFolder}`)),
        },
      ],
      undo: [
        {
          text: RESTART,
          code: code('PowerShell', ...names.map((name) => `Remove-Item Env:${name}`)),
        },
      ],
    },
  ];
}

export const node: Guide = {
  title: 'Node',
  instructions: (certificate) => ({
    methods: byVariables(certificate, ['NODE_EXTRA_CA_CERTS']),
    notes: [
      'Node reads the variable once, at launch, and only as PEM. It names one file: if it is set already, add this certificate to that file instead.',
      'A request that passes its own “ca” option ignores the variable.',
    ],
  }),
};

export const curl: Guide = {
  title: 'curl',
  instructions: (certificate) => ({
    methods: [
      byVariables(certificate, ['CURL_CA_BUNDLE'])[0],
      {
        title: 'On Windows',
        install: [
          saveStep(certificate, 'pem'),
          {
            text: 'In the folder with that file, add both options to each command. Windows’ curl uses Schannel, which ignores the CA variables, and asks for a revocation list that a proxy’s CA does not have.',
            code: code(
              'PowerShell or cmd',
              `curl.exe --cacert ${fileName(certificate, 'pem')} --ssl-no-revoke https://example.com/`,
            ),
          },
        ],
        undo: [{ text: 'Leave those options out, and delete the file.' }],
      },
    ],
    notes: [REPLACES],
  }),
};

export const python: Guide = {
  title: 'Python',
  instructions: (certificate) => ({
    methods: byVariables(certificate, ['SSL_CERT_FILE', 'REQUESTS_CA_BUNDLE']),
    notes: [
      'The first variable is for urllib, httpx and aiohttp. The second is for requests and pip.',
      REPLACES,
    ],
  }),
};

export const java: Guide = {
  title: 'Java',
  instructions(certificate) {
    const pem = fileName(certificate, 'pem');
    const store = pem.replace(/pem$/, 'p12');
    const keytool = 'keytool -importcert -noprompt -storepass changeit -keystore';
    const options = (path: string): string =>
      `"-Djavax.net.ssl.trustStore='${path}' -Djavax.net.ssl.trustStorePassword=changeit"`;
    return {
      methods: [
        {
          title: 'On Linux or macOS',
          install: [
            {
              text: `Run this, ${START}`,
              code: code(
                'sh',
                `${keytool} "$HOME/${store}" ${pemInput(certificate)}`,
                `export JAVA_TOOL_OPTIONS=${options(`$HOME/${store}`)}`,
              ),
            },
          ],
          undo: [
            { text: RESTART, code: code('sh', 'unset JAVA_TOOL_OPTIONS', `rm "$HOME/${store}"`) },
          ],
        },
        {
          title: 'On Windows',
          install: [
            saveStep(certificate, 'pem'),
            {
              text: `Run this in the folder with that file, ${START}`,
              code: code(
                'PowerShell',
                `${keytool} ${store} -file ${pem}`,
                `$env:JAVA_TOOL_OPTIONS = ${options(`$PWD\\${store}`)}`,
              ),
            },
          ],
          undo: [
            {
              text: RESTART,
              code: code('PowerShell', `Remove-Item Env:JAVA_TOOL_OPTIONS, ${store}`),
            },
          ],
        },
      ],
      notes: [
        'Java ignores HTTPS_PROXY. To send it through a proxy, also add -Dhttps.proxyHost and -Dhttps.proxyPort to that variable.',
        REPLACES,
      ],
    };
  },
};
