/** Everything under a secret's name is blanked, as the logins of real services write it. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sanitizedText } from '../../../core/files/secrets/sanitize';
import { decoded, encoded } from './encodings';
import { exportedBodies, exportedMessages, json } from './exported';
import { random } from './made-up';

/** In these cases, `@` is a secret of plain words, and `§` is one that looks like a token. */
const filled = (text) => text.replaceAll('@', 'open-sesame').replaceAll('§', random(28));
const blanked = (text) => text.replace(/[@§]/g, 'REDACTED');

const NESTED = [
  '{"tokens":{"access":"@","refresh":"@"},"user":"ann"}',
  '{"tokens":{"access":{"token":"@","expires":"2030-01-01T00:00:00Z"},"github":"§"}}',
  '{"tokens":[{"value":"§","type":"Bearer"},"§"],"n":1}',
  '{"token":{"access_token":"@","token_type":"Bearer","expires_in":3600}}',
  '{"secrets":{"db":{"hosts":[{"a":"@"},["@"]]},"on":true},"next":"kept"}',
  '{"credentials": {\n  "user": "@",\n  "key": "@"\n}, "b": "kept"}',
  '{"password":{"first":"@","second":"@"}}',
  '{"auth":{"key":"§","method":"password"}}',
  '{"access":"§","refresh":"§","level":{"access":"read_write"}}',
  '{"recovery_codes":["@","@"]}',
];

const LOGINS = [
  // Firebase, Supabase and Cognito.
  '{"idToken":"§","refreshToken":"§","expiresIn":"3600","oobCode":"@"}',
  '{"session":{"access_token":"@","user":{"id":"550e8400-e29b-41d4-a716-446655440000"}}}',
  '{"auth_code":"§","code_verifier":"@"}',
  '{"AuthFlow":"USER_PASSWORD_AUTH","AuthParameters":{"USERNAME":"ann","PASSWORD":"@","SECRET_HASH":"@"}}',
  '{"Session":"§","ChallengeResponses":{"SOFTWARE_TOKEN_MFA_CODE":"@","SMS_MFA_CODE":"@"}}',
  // OAuth.
  '{"device_code":"§","interval":5}',
  '{"code":"§","grant_type":"authorization_code","client_id":"a1b2c3d4e5f6"}',
  'grant_type=authorization_code&code=§&code_verifier=@&state=kept',
  // Rails, Laravel, Symfony and Stripe.
  'authenticity_token=@&user[email]=ann&user[password]=@',
  '_token=@&plainPassword[first]=@&tokens[access]=@&tokens[color]=red',
  'card[number]=@&card[cvc]=@&card[exp_year]=30',
  // A page's own state, Python's way of printing, and XML.
  'window.state={tokens:{access:"@"},theme:"dark"}',
  "{'tokens': {'refresh': '@'}, 'a': 'b'}",
  '<r><a:Credentials id="1"><b><Key>@</Key></b><c/><d>@</d></a:Credentials><e>kept</e></r>',
  '[["authorization","§"],["accept","text/html"]]',
  'curl -H "X-Forward: Bearer §"',
  '{"tokens":{"refresh":"@',
];

const graphql = (query, variables?) => json({ query, variables });

const GRAPHQL = [
  graphql('mutation($u: String!, $p: String!) { login(user: $u, password: $p) { id } }', {
    u: 'ann',
    p: '@',
  }),
  json({ variables: { p: '@', n: 'kept' }, query: 'mutation { a: login(password: $p, n: $n) }' }),
  graphql('mutation { signUp(input: {name: $n, keys: [{secret: $s}]}) }', { n: 'Ann', s: '@' }),
  graphql('mutation { login(credentials: $c) }', { c: { a: '@', b: ['@'] } }),
  graphql('mutation { login(\n # who\n name: "ann"\n password:\n $p) }', { p: '@' }),
  graphql('mutation { changePassword(id: $i, old: $a, input: {to: $b}) }', {
    i: '7',
    a: '@',
    b: '@',
  }),
  graphql('mutation($x: Password!) { set(to: $x) }', { x: '@' }),
  graphql('mutation($p: String = "@", $q: String = "kept") { login(password: $p, q: $q) }'),
  graphql('mutation { login(credentials: {a: "@"}, secret: """@""", b: "") }'),
  graphql('mutation { login(password: $p) }', json({ p: '@', q: 'kept' })),
  `[${graphql('{ a(name: $v) }', { v: 'kept' })},${graphql('{ b(token: $v) }', { v: '@' })}]`,
  `{"id":"1","type":"subscribe","payload":${graphql('subscription { a(apiKey: $k) }', { k: '@' })}}`,
  graphql('mutation { authenticate(#why\n with: $t, via: $v) }', { t: '§', v: 'web' }),
  'mutation { resetPassword(email: "ann", value: "@") { ok } }',
];

const EVENTS = [
  '42["authenticate","@"]',
  '42/admin,17["login","@","@"]',
  '42["chat","kept"]\x1e42["auth",{"user":"ann","key":"@"}]',
  '42["token:refresh","§"]',
  '40{"key":"§","room":"lobby"}',
  '["1","1","room:lobby","authenticate",{"with":"@"}]',
  '{"arguments":["@"],"invocationId":"0","target":"Authenticate","type":1}\x1e',
  '{"jsonrpc":"2.0","method":"auth.login","params":["@"],"id":1}',
  '{"type":"connection_init","payload":{"headers":{"x-hasura":"§"},"lang":"en"}}',
  '{"event":"token","data":"@"}',
  json([json({ type: 'auth', data: '@' })]),
  'event: ping\ndata: kept\n\nevent: token\ndata: @\ndata:@\n\ndata: kept\n\n',
  '\ufeffevent: token\rdata: @\r\rdata: kept\r\r',
  'id: 1\r\ndata: @\r\nevent: access_token\r\n\r\n',
  'event: token\ndata: {"value":"§","text":"a\\n\\nb","b":"§"}\n\n',
];

test.each([...NESTED, ...LOGINS, ...GRAPHQL, ...EVENTS])('%j', (text) => {
  // Each secret differs, so that none is found only as the copy of another.
  let count = 0;
  const apart = text.replace(/[@§]/g, (mark) =>
    mark === '@' ? `open-${'abcdef'[count++]}-sesame` : random(28, String(count++)),
  );
  expect(sanitizedText(apart)).toBe(blanked(text));
});

test('they are found under any nesting of escapes', () => {
  const texts = fc.constantFrom(...NESTED, ...GRAPHQL.slice(0, 7), ...EVENTS.slice(0, 2));
  const nestings = fc.array(fc.constantFrom('url', 'form', 'json', 'php', 'gson', 'html'), {
    maxLength: 3,
  });
  fc.assert(
    fc.property(texts, nestings, (text, names) => {
      expect(decoded(sanitizedText(encoded(filled(text), names)), names)).toBe(blanked(text));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('numbers under a secret’s name stay numbers', () => {
  expect(sanitizedText('{"secrets":{"a":[12,-0.5]},"cvc":123,"pass":120}')).toBe(
    '{"secrets":{"a":[99,-9.9]},"cvc":999,"pass":120}',
  );
  expect(sanitizedText(graphql('{ a(pin: 1234, otp: $o, n: 5) }', { o: 4321 }))).toBe(
    graphql('{ a(pin: 9999, otp: $o, n: 5) }', { o: 9999 }),
  );
});

test('GraphQL’s variables are found in a URL', () => {
  const fields = (p) => ({
    variables: json({ p, q: 'kept' }),
    query: '{ a(q: $q, password: $p) }',
  });
  const url = (p) => `/graphql?${new URLSearchParams(fields(p))}`;
  expect(sanitizedText(url('a b&c'))).toBe(url('REDACTED'));
});

test('a response’s member is blanked by the field that it is an alias of', () => {
  const sent = graphql('mutation { login { t: accessToken, both: tokens { access } n: name } }');
  const received = '{"data":{"login":{"t":"@","both":{"access":"@"},"n":"Ann"}}}';
  expect(exportedBodies(sent, filled(received))).toEqual([sent, blanked(received)]);
});

test('a variable is blanked where the server repeats it, and a user’s name is not', () => {
  const sent = graphql('{ a(password: $p, credentials: {user: $u}) }', {
    p: 'letmein',
    u: 'ann1984x',
  });
  expect(exportedBodies(sent, 'letmein is wrong for ann1984x')[1]).toBe(
    'REDACTED is wrong for ann1984x',
  );
});

test('an EventSource’s message is blanked by the name of its event', () => {
  const messages = [
    { event: 'token', data: 'open sesame' },
    { event: 'session', data: random(28) },
    { event: 'session', data: 'expired' },
    { event: 'order', data: random(27) },
  ];
  expect(exportedMessages('eventsource', messages)).toEqual([
    'REDACTED',
    'REDACTED',
    'expired',
    random(27),
  ]);
});

test('Socket.IO’s answer is blanked by the event that it answers', () => {
  const texts = ['421["getToken"]', '422["getOrder"]', '432["a1b2c3d4e5f6"]', '431["ok","§"]'];
  const messages = texts.map((text) => ({ data: filled(text) }));
  expect(exportedMessages('websocket', messages)).toEqual(texts.map(blanked));
});
