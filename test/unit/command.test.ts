import { expect, test } from 'vitest';
import { parseCommand } from '../../driver/command/arguments';
import { jsonOf, withoutSecrets } from '../../driver/command/recorded';
import { summarize } from '../../driver/command/summary';
import { request } from './requests/records';
import { input } from './story/log';

const parse = (line) => parseCommand(line.split(' ').filter(Boolean));

test.each([
  ['', { name: 'open', url: undefined, browser: 'chrome', dilation: 1 }],
  [
    'localhost:5173/a --browser firefox --dilation 5',
    { url: 'http://localhost:5173/a', browser: 'firefox', dilation: 5 },
  ],
  [
    'record example.com --seconds 0.5 --har out.har',
    { name: 'record', url: 'https://example.com', seconds: 0.5, har: 'out.har' },
  ],
  [
    'record demo/index.html',
    { url: expect.stringMatching(/^file:.*demo\/index\.html$/), seconds: 3 },
  ],
  [
    'film --out a.PNG --click #go --dilation 5',
    { name: 'film', seconds: 1, dilation: 5, film: { format: 'strip', fps: 60, click: '#go' } },
  ],
  [
    'record --click #a --click #b --json --fail-on cut-short,too-many --fail-on long-frame',
    { clicks: ['#a', '#b'], json: true, failOn: ['cut-short', 'too-many', 'long-frame'] },
  ],
  ['path --browser=firefox', { name: 'path', browser: 'firefox' }],
  ['record -h', { name: 'help' }],
])('slowscope %s', (line, command) => {
  expect(parse(line)).toMatchObject(command);
});

test.each([
  ['recrod', '"recrod" is not a command'],
  ['--dilation 0', 'from 0.1 to 100, not 0'],
  ['--dilation 5x', 'not "5x"'],
  ['--browser safari', '"chrome" or "firefox", not "safari"'],
  ['record --seconds soon', '--seconds must be a number'],
  ['--har out.har', '--har goes with "slowscope record"'],
  ['record --har no/such/out.har', 'does not exist'],
  ['record --screenshot demo', 'is a folder'],
  ['film', 'needs --out FILE'],
  ['film --out a.avi', 'must end in one of .webm, .mp4, .gif, .png'],
  ['film --out no/such/a.gif', 'does not exist'],
  ['film --out a.gif --seconds 17', '1,021 frames, and the limit is 1,000'],
  ['film --out a.gif --fps fast', 'fps must be a number from 1 to 240, not "fast"'],
  ['record --out a.gif', '--out goes with "slowscope film"'],
  ['record --fail-on cut-short,jank', '"jank" is not a rule. The rules are layout-property, '],
  ['record --fail-on constructor', '"constructor" is not a rule'],
  ['record --fail-on=', '"" is not a rule'],
  ['record --click=', '--click needs a selector'],
  ['film --out a.gif --json', '--json goes with "slowscope record"'],
  ['path extra', '"extra" is one argument too many'],
  ['--fast', "'--fast'"],
])('slowscope %s is refused', (line, cause) => {
  expect(() => parse(line)).toThrow(cause);
});

const animation = (fields) => ({
  id: 'fade',
  documentId: 'doc',
  kind: 'css-transition',
  name: 'opacity',
  properties: ['opacity'],
  keyframes: [],
  selector: 'main > div#toast',
  label: 'toast',
  easing: 'cubic-bezier(0.4, 0, 0.2, 1)',
  startMs: 1100,
  delayMs: 0,
  durationMs: 200,
  iterations: 1,
  state: 'finished',
  ...fields,
});

const recorded = (tables, findings = [], url = 'http://localhost/') =>
  withoutSecrets(
    url,
    { animations: [], requests: [], inputs: [], observations: [], navigations: [], ...tables },
    findings,
  );

test('the text has each record under what led to it', () => {
  const click = input({ startMs: 1000 });
  const save = request({
    id: 'save',
    method: 'POST',
    url: 'http://localhost/save',
    startMs: 1010,
    durationMs: 80,
    cause: { kind: 'input', id: click.id },
  });
  const tables = {
    inputs: [click],
    requests: [{ request: save, bodies: {} }],
    animations: [
      animation({ cause: { kind: 'request', id: 'save', likely: true } }),
      animation({
        id: 'late',
        label: 'badge',
        selector: 'b',
        startMs: 5000,
        state: 'cancelled',
        cutAt: 0.5,
      }),
    ],
  };
  const finding = {
    rule: 'cut-short',
    selector: 'b',
    startMs: 5000,
    label: 'badge',
    message: 'It was cut.',
    fix: 'Wait.',
  };
  expect(summarize(recorded(tables, [finding]))).toMatchInlineSnapshot(`
    "Recorded http://localhost/
    2 animations and 1 request

    Click on "Save" at 1.000 s: first motion probably after 100 ms · all still after 300 ms
      1.010 s  POST /save        80 ms   200            fetch http://localhost/save
      1.100 s    probably toast  200 ms  fastOutSlowIn  css-transition opacity on div#toast

    Motion with no known cause
      5.000 s  badge  200 ms  fastOutSlowIn, cut at 50%  css-transition opacity on b

    Findings (1)
      cut-short b (badge) at 5.000 s
        It was cut. Wait."
  `);
});

test("a page's text cannot command the terminal, as text or as JSON", () => {
  const text = '\x1b[2J\n\x9b\u202e\u2028';
  const hostile = recorded(
    {
      inputs: [input({ label: text })],
      animations: [animation({ name: text, label: text, selector: text, easing: text })],
      requests: [{ request: request({ url: text, method: text, error: text }), bodies: {} }],
    },
    [{ rule: 'too-many', selector: text, message: text, fix: '' }],
    text,
  );
  const lines = summarize(hostile).split('\n');
  expect(lines[0]).toBe('Recorded \uFFFD[2J\uFFFD\uFFFD\uFFFD\uFFFD');
  expect(lines.filter((line) => /^\uFFFD|\p{C}|\u2028/u.test(line))).toEqual([]);
  expect(jsonOf(hostile).replaceAll('\n', '')).not.toMatch(/\p{C}|\u2028/u);
  expect(JSON.parse(jsonOf(hostile)).animations[0].name).toBe(text);
});

test('record prints no secret, in any of its parts', () => {
  const token = 'tok3n-a1b2c3d4e5f6-9z8y7x6w5v4u3t2s1r-0q9p8o7n6m5l4k3j';
  const signedIn = request({
    url: `https://ann:hunter22@shop.test/?t=${token}`,
    error: `Refused ${token} and s3same`,
    requestHeaders: [['Authorization', `Bearer ${token}`]],
  });
  const animations = [animation({ name: token, selector: `#${token}` })];
  const finding = { rule: 'too-many', selector: `a[href="/${token}"]`, message: token };
  const log = [{ request: signedIn, bodies: { request: { text: '{"password":"s3same"}' } } }];
  const url = `https://shop.test/${token}#id_token=own-secret`;
  const all = recorded(
    { animations, requests: log, inputs: [input({ label: token })] },
    [finding],
    url,
  );
  const printed = summarize(all);
  expect(printed + jsonOf(all)).not.toMatch(/tok3n|hunter22|s3same|own-secret/);
  expect(printed).toContain('https://shop.test/?t=REDACTED (Refused REDACTED and REDACTED)');
});
