/** The stores of macOS and Windows, which Chrome and Firefox both read. */
import { type Certificate, fileName, plainHex } from '../certificate';
import { code, homeFile, type Method, pemInput, saveStep } from './guide';

const KEYCHAIN = '/Library/Keychains/System.keychain';

export function macosMethod(certificate: Certificate, browser: string): Method {
  const file = homeFile(certificate);
  return {
    title: 'In the System keychain, for every app',
    install: [
      {
        text: 'Run this in Terminal. macOS asks for an administrator’s password.',
        code: code(
          'sh',
          `cat > ${file} ${pemInput(certificate)}`,
          `sudo security add-trusted-cert -d -p ssl -p basic -k ${KEYCHAIN} ${file}`,
        ),
      },
      { text: `Quit ${browser} and start it again.` },
    ],
    undo: [
      {
        text: `Run this, then restart ${browser}.`,
        code: code(
          'sh',
          `sudo security remove-trusted-cert -d ${file}`,
          `sudo security delete-certificate -Z ${plainHex(certificate.sha1)} ${KEYCHAIN}`,
          `rm ${file}`,
        ),
      },
    ],
  };
}

export function windowsMethod(certificate: Certificate, browser: string): Method {
  const shell = 'PowerShell or cmd';
  return {
    title: 'In the Windows store, for every app',
    install: [
      saveStep(certificate, 'der'),
      {
        text: 'Open a terminal as administrator, go to the folder with that file, and run this.',
        code: code(shell, `certutil -addstore root ${fileName(certificate, 'der')}`),
      },
      { text: `Quit ${browser} and start it again.` },
    ],
    undo: [
      {
        text: `Run this as administrator, then restart ${browser}.`,
        code: code(shell, `certutil -delstore root "${plainHex(certificate.sha1)}"`),
      },
    ],
  };
}
