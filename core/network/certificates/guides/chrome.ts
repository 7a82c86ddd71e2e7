import { code, type Guide } from './guide';
import { addToNss, GET_CERTUTIL, removeFromNss } from './nss';
import { macosMethod, windowsMethod } from './system';

const QUIC_NOTE =
  'Chrome applies no locally added root to QUIC (HTTP/3), so those connections fall back to TCP.';

/** From version 146 Chrome uses the second folder, unless the first exists. */
const FIND_DATABASE = [
  'db="$HOME/.pki/nssdb"',
  `[ -d "$db" ] || db="\${XDG_DATA_HOME:-$HOME/.local/share}/pki/nssdb"`,
];

export const chromeOnLinux: Guide = {
  title: 'Chrome on Linux',
  instructions: (certificate) => ({
    methods: [
      {
        title: 'In your own NSS database',
        install: [
          GET_CERTUTIL,
          {
            text: 'Run this as yourself, without sudo.',
            code: code(
              'sh',
              ...FIND_DATABASE,
              'mkdir -p "$db"',
              '[ -f "$db/cert9.db" ] || certutil -d "sql:$db" -N --empty-password',
              addToNss(certificate),
            ),
          },
          { text: 'Quit Chrome and start it again.' },
        ],
        undo: [
          {
            text: 'Run this, then restart Chrome.',
            code: code('sh', ...FIND_DATABASE, removeFromNss(certificate)),
          },
        ],
      },
    ],
    notes: [
      'Chromium from Snap or Flatpak keeps its database elsewhere. There, import the PEM file at chrome://certificate-manager, and delete it there to undo.',
      QUIC_NOTE,
    ],
  }),
};

export const chromeOnMacos: Guide = {
  title: 'Chrome on macOS',
  instructions: (certificate) => ({
    methods: [macosMethod(certificate, 'Chrome')],
    notes: [QUIC_NOTE],
  }),
};

export const chromeOnWindows: Guide = {
  title: 'Chrome on Windows',
  instructions: (certificate) => ({
    methods: [windowsMethod(certificate, 'Chrome')],
    notes: [QUIC_NOTE],
  }),
};
