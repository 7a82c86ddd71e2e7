import { expect, test } from 'vitest';
import { parseCommand } from '../../driver/command/arguments';
import { summarize } from '../../driver/command/summary';
import { request } from './requests/records';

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
  ['path extra', '"extra" is one argument too many'],
  ['--fast', "'--fast'"],
])('slowscope %s is refused', (line, cause) => {
  expect(() => parse(line)).toThrow(cause);
});

test("a page's text cannot command the terminal", () => {
  const animation = {
    kind: 'web-animation',
    name: '\x1b[2J',
    selector: 'a\nb',
    easing: 'linear',
    startMs: 1,
    durationMs: 2,
    iterations: 'infinite',
  };
  const lines = summarize('http://localhost/', [animation], [], []).split('\n');
  expect(lines[3]).toBe('  1 ms  web-animation  \uFFFD[2J  2 ms × ∞  linear  a\uFFFDb');
});

test('record prints no secret, in any of its parts', () => {
  const token = 'tok3n-a1b2c3d4e5f6-9z8y7x6w5v4u3t2s1r-0q9p8o7n6m5l4k3j';
  const signedIn = request({
    url: `https://ann:hunter22@shop.test/?t=${token}`,
    error: `Refused ${token} and s3same`,
    requestHeaders: [['Authorization', `Bearer ${token}`]],
  });
  const animation = { kind: 'web-animation', name: token, selector: `#${token}`, easing: 'ease' };
  const finding = { rule: 'too-many', selector: `a[href="/${token}"]`, message: token };
  const log = [{ request: signedIn, bodies: { request: { text: '{"password":"s3same"}' } } }];
  const url = `https://shop.test/${token}#id_token=own-secret`;
  const printed = summarize(url, [animation], [signedIn], [finding], log);
  expect(printed).not.toMatch(/tok3n|hunter22|s3same|own-secret/);
  expect(printed).toContain('https://shop.test/?t=REDACTED (Refused REDACTED and REDACTED)');
});
