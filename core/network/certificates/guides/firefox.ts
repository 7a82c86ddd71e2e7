import { type Certificate, fileName } from '../certificate';
import { type Code, code, type Guide, type Method, saveStep } from './guide';
import { addToNss, GET_CERTUTIL, removeFromNss } from './nss';
import { macosMethod, windowsMethod } from './system';

const OPEN_MANAGER =
  'In Settings, search for “certificates”, press Manage certificates (View Certificates in older versions), and open Authorities.';
const SYSTEM_ROOTS_NOTE =
  'Firefox reads the system’s roots from version 120, while “Allow Firefox to automatically trust third-party root certificates you install” is on in Settings.';

const removalInSettings = ({ name }: Certificate): string =>
  `${OPEN_MANAGER} Select “${name}”, press Delete or Distrust…, and restart Firefox.`;

const inSettings = (certificate: Certificate): Method => ({
  title: 'In Firefox’s settings, for this profile',
  install: [
    saveStep(certificate, 'pem'),
    { text: OPEN_MANAGER },
    { text: 'Press Import…, pick the file, and tick “Trust this CA to identify websites”.' },
  ],
  undo: [{ text: removalInSettings(certificate) }],
});

function byPolicy(certificate: Certificate, folder: string, policyFile: string): Method {
  const policy = { policies: { Certificates: { Install: [fileName(certificate, 'pem')] } } };
  return {
    title: 'By policy, for every profile',
    install: [
      saveStep(certificate, 'pem', ` in ${folder}`),
      {
        text: `Put this in ${policyFile}, beside any policies that it has, and restart Firefox.`,
        code: code('JSON', JSON.stringify(policy, null, 2)),
      },
    ],
    undo: [
      { text: 'Take the entry out of policies.json, and delete the saved file.' },
      {
        text: `Each profile keeps its own copy, so do this in each. ${removalInSettings(certificate)}`,
      },
    ],
  };
}

const inEachLinuxProfile = (command: string): Code =>
  code(
    'sh',
    `find "$HOME/.mozilla/firefox" "\${XDG_CONFIG_HOME:-$HOME/.config}/mozilla/firefox" \\`,
    '  "$HOME/snap/firefox/common/.mozilla/firefox" -maxdepth 2 -name cert9.db 2>/dev/null |',
    'while IFS= read -r file; do',
    '  db="$(dirname "$file")"',
    '  echo "$db"',
    `  ${command}`,
    'done',
  );

export const firefoxOnLinux: Guide = {
  title: 'Firefox on Linux',
  instructions: (certificate) => ({
    methods: [
      inSettings(certificate),
      {
        title: 'By command, for the profiles that you have now',
        install: [
          GET_CERTUTIL,
          {
            text: 'Quit Firefox and run this. It prints each profile that it finds; if it prints none, use the settings.',
            code: inEachLinuxProfile(addToNss(certificate)),
          },
        ],
        undo: [
          {
            text: 'Quit Firefox and run this.',
            code: inEachLinuxProfile(removeFromNss(certificate)),
          },
        ],
      },
      byPolicy(certificate, '~/.mozilla/certificates', '/etc/firefox/policies/policies.json'),
    ],
    notes: ['On Linux, Firefox reads neither the system’s roots nor Chrome’s.'],
  }),
};

export const firefoxOnMacos: Guide = {
  title: 'Firefox on macOS',
  instructions: (certificate) => ({
    methods: [
      inSettings(certificate),
      macosMethod(certificate, 'Firefox'),
      byPolicy(
        certificate,
        '~/Library/Application Support/Mozilla/Certificates',
        'Firefox.app/Contents/Resources/distribution/policies.json',
      ),
    ],
    notes: [SYSTEM_ROOTS_NOTE],
  }),
};

export const firefoxOnWindows: Guide = {
  title: 'Firefox on Windows',
  instructions: (certificate) => ({
    methods: [
      inSettings(certificate),
      windowsMethod(certificate, 'Firefox'),
      byPolicy(
        certificate,
        '%USERPROFILE%\\AppData\\Local\\Mozilla\\Certificates',
        'distribution\\policies.json in the folder of firefox.exe',
      ),
    ],
    notes: [SYSTEM_ROOTS_NOTE],
  }),
};
