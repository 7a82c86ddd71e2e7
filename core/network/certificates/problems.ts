/** Each way that a request fails on a certificate, in plain words, and what mends it. */
import type {
  CertificateProblem,
  ChainCertificate,
  RequestRecord,
} from '../../protocol/records/request';

export interface ProblemGuidance {
  title: string;
  meaning: string;
  remedies: string[];
}

export const PROBLEMS: Record<CertificateProblem, ProblemGuidance> = {
  untrusted: {
    title: 'The certificate is not trusted',
    meaning:
      'The server’s certificate is self-signed, or comes from a certificate authority (CA) that this browser does not know.',
    remedies: [
      'Behind a proxy such as Burp, Charles, mitmproxy or Fiddler: export the proxy’s CA certificate, open it here, and follow the steps.',
      'On a development server: sign its certificate with a local CA of your own, as mkcert does, and trust that CA the same way.',
      'On a public server: have it send its intermediate certificates along with its own. If it does, and you run no proxy, something on this network may be intercepting you. Do not trust its CA.',
    ],
  },
  expired: {
    title: 'The certificate has expired, or is not valid yet',
    meaning: 'Today’s date is outside the dates of the server’s certificate, or of its issuer’s.',
    remedies: [
      'Check this computer’s date and time first.',
      'Renew the server’s certificate and restart the server. Trusting an expired one does not help.',
      'Behind a proxy: open its CA here to see its dates. If it has expired, have the proxy make a new one, remove the old one from each device, and trust the new one.',
    ],
  },
  'wrong-host': {
    title: 'The certificate is for another host',
    meaning: 'The server’s certificate does not list the host name or address in the URL.',
    remedies: [
      'Use a name that the certificate lists. localhost and 127.0.0.1 are different names, and *.example.com covers neither example.com nor a.b.example.com.',
      'Or issue the certificate again with this host among its subject alternative names. The common name alone does not count, and trusting a CA does not help.',
      'If the name should be right, another server may have answered: check DNS, the hosts file and any proxy.',
    ],
  },
  other: {
    title: 'The browser refused the certificate',
    meaning:
      'The server’s certificate may be revoked, malformed, signed with a weak algorithm, or barred from this use.',
    remedies: [
      'Open the URL in a tab of its own: the browser’s error page gives the exact reason.',
      'Issue the server a new certificate from a CA that the browser trusts, with SHA-256 and an RSA key of at least 2,048 bits or a P-256 key.',
      'Behind a proxy: update it, have it make a new CA, and trust that.',
    ],
  },
};

/** The root that a connection relied on, if someone added it here rather than the browser's maker. */
export function localRootOf(request: RequestRecord): ChainCertificate | undefined {
  const chain = request.wire?.chain;
  if (request.certificateProblem || chain?.some(({ builtInRoot }) => builtInRoot)) return undefined;
  return chain?.at(-1);
}
