/** Secrets that open nothing. They are put together here, so that no scanner reports them. */
import { createHash, generateKeyPairSync } from 'node:crypto';

const ALPHANUMERIC = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';
export const HEX = '0123456789abcdef';

/** The same for the same seed. */
export const random = (length, seed = '', alphabet = ALPHANUMERIC) =>
  [...createHash('shake256', { outputLength: length }).update(`${length}${seed}`).digest()]
    .map((byte) => alphabet[byte % alphabet.length])
    .join('');

export const part = (json) => Buffer.from(JSON.stringify(json)).toString('base64url');

export const jwt = (seed = '') =>
  [part({ alg: 'HS256', typ: 'JWT' }), part({ user_id: 7, seed }), random(43, seed)].join('.');

export const KEYS = {
  stripe: ['sk', 'live', random(24)].join('_'),
  stripeIntent: ['pi', random(24), 'secret', random(25)].join('_'),
  github: ['ghp', random(36)].join('_'),
  githubFineGrained: ['github', 'pat', random(22), random(59)].join('_'),
  gitlab: ['glpat', random(20)].join('-'),
  openai: ['sk', 'proj', random(80), random(70)].join('-'),
  anthropic: ['sk', 'ant', 'api03', random(95)].join('-'),
  slack: ['xoxb', random(12, '', '123456789'), random(24)].join('-'),
  aws: ['AK', 'IA', random(16, '', 'BCDEFGHJKLMN234567')].join(''),
  google: ['AI', 'za', random(35)].join(''),
  googleAccess: ['ya29', random(120)].join('.'),
  sendgrid: ['SG', random(22), random(43)].join('.'),
  npm: ['npm', random(36)].join('_'),
  shopify: ['shpat', random(32, '', HEX)].join('_'),
  supabase: ['sb', 'secret', random(31)].join('_'),
  phoenix: ['SFMyNTY', random(40), random(43)].join('.'),
  jwt: jwt(),
  unsignedJwt: [part({ alg: 'none' }), part({ sub: 'ann' }), ''].join('.'),
  encryptedJwt: [part({ alg: 'dir', enc: 'A256GCM' }), '', random(16), random(90), random(22)].join(
    '.',
  ),
};

/** Of the ten numbers that begin with `digits`, the one that passes Luhn's check. */
export function card(digits) {
  const doubled = [0, 2, 4, 6, 8, 1, 3, 5, 7, 9];
  const sum = [...digits]
    .reverse()
    .reduce((total, digit, at) => total + (at % 2 ? Number(digit) : doubled[digit]), 0);
  return `${digits}${(10 - (sum % 10)) % 10}`;
}

export const privateKey = (type, options?) => generateKeyPairSync(type, options).privateKey;
