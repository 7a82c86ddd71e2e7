/** Steps that make one kind of client trust a CA. No step ever turns verification off. */
import { type Certificate, type Encoding, fileName } from '../certificate';
import type { ProxyAddress } from '../proxy-address';

export interface Code {
  language: 'sh' | 'PowerShell' | 'PowerShell or cmd' | 'XML' | 'JSON' | 'Dart';
  text: string;
}

export interface Step {
  text: string;
  /** The step needs the certificate as a file in this encoding. */
  save?: Encoding;
  code?: Code;
}

/** One way to do it. A guide with several offers a choice. */
export interface Method {
  title: string;
  install: Step[];
  undo: Step[];
}

export interface Instructions {
  methods: Method[];
  notes: string[];
}

export interface Guide {
  title: string;
  usesProxyAddress?: boolean;
  instructions(certificate: Certificate, proxy: ProxyAddress): Instructions;
}

export const code = (language: Code['language'], ...lines: string[]): Code => ({
  language,
  text: `${lines.join('\n')}\n`,
});

/** A here-document, so that a command needs no file. It must end the command's line. */
export const pemInput = ({ pem }: Certificate): string => `<<'PEM'\n${pem}PEM`;

/** Where a command keeps the certificate for as long as it is trusted. Quoted for sh. */
export const homeFile = (certificate: Certificate): string =>
  `"$HOME/${fileName(certificate, 'pem')}"`;

export const saveStep = (certificate: Certificate, save: Encoding, then = ''): Step => ({
  text: `Save the certificate as ${fileName(certificate, save)}${then}.`,
  save,
});
