/** What is no secret stays, so that a sanitized file is still of use. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exportedBodies, json } from './exported';
import { HEX, part, random } from './made-up';

const ORDINARY = {
  ids: {
    id: '550e8400-e29b-41d4-a716-446655440000',
    _id: random(24, '', HEX),
    customer: `cus_${random(14)}`,
  },
  hashes: {
    sha: random(40, '', HEX),
    etag: random(32, '', HEX),
    integrity: `sha256-${random(43)}=`,
  },
  times: { ms: 1714564800000, us: 1714564800000000, at: '2024-05-01T12:00:00.000Z' },
  orders: {
    order_number: '112-4839201-5573012',
    ean: '4006381333931',
    tweet: '1785632104938271744',
  },
  oauth: {
    token_type: 'Bearer',
    expires_in: 3600,
    scope: 'openid email',
    token_endpoint: 'https://a.test/t',
  },
  pagination: {
    nextPageToken: random(30),
    next_token: random(31),
    endCursor: part({ id: 123456789, page: 2 }),
  },
  usage: {
    max_tokens: 4096,
    tokens: { input: 1200, output: 45000 },
    prompt_tokens_details: { cached_tokens: 1024 },
  },
  completion: {
    tokenizer: 'cl100k_base',
    tokens: ['Hello', ' world', '!', 9906],
    token: { id: 9906, text: ' Hello' },
  },
  design: {
    tokens: {
      color: { primary: { value: '#0055ff' }, text: '{color.gray.900}' },
      font: { body: 'sans-serif' },
      gap: '0.5rem',
      ease: 'cubic-bezier(0.2, 0, 0, 1)',
      enter: 'ease-in-out',
      accent: '#FF00AA80',
    },
    token: { colorPrimary: '#1677ff', borderRadius: 6 },
  },
  publicKeys: {
    stripe: `pk_live_${random(24)}`,
    keys: [{ kty: 'RSA', kid: random(20), n: random(342), e: 'AQAB' }],
  },
  prefixes: [
    'task_test_0123456789abcdef',
    'npm_package_version',
    'sk-folding-cube',
    'hf_hub_download',
  ],
  lists: { required: ['password', 'email'], fields: ['token', 'address2', 'sha256sum'] },
  map: { pin: { lat: 59.91, lng: 10.75, title: 'Home' } },
  analytics: { event: 'login', data: { page: '/home', plan: 'pro' } },
  session: { session: { user: { id: random(20), email: 'ann2@shop.test' }, orderId: random(21) } },
  talks: { session: { title: 'Keynote 2024' } },
  errors: { code: 'ERR_HTTP2_404', access: 'public' },
  graphql: {
    query: 'query($id: ID!) { tokens(first: 10, owner: $id) { a: name } }',
    variables: { id: random(22) },
  },
};

test.each(Object.entries(ORDINARY))('%s stay', (_, data) => {
  expect(exportedBodies(json(data), json(data))).toEqual([json(data), json(data)]);
});

test('no UUID, hash, time or fraction has the shape of a secret', () => {
  const hex = (length) =>
    fc.string({ unit: fc.constantFrom(...HEX), minLength: length, maxLength: length });
  const values = fc.oneof(
    fc.uuid(),
    hex(32),
    hex(64),
    fc.integer({ min: 1e12, max: 2e12 }),
    fc.integer({ min: 1e15, max: 2e15 }),
    fc.double({ min: 0, max: 1000 }),
    fc.base64String({ minLength: 200, maxLength: 400 }),
  );
  fc.assert(
    fc.property(fc.array(values, { minLength: 30, maxLength: 30 }), (list) => {
      expect(exportedBodies(json(list))[0]).toBe(json(list));
    }),
    { seed: 1, numRuns: 100 },
  );
});
