import { expect, test } from 'vitest';
import { parseProxyCommand } from '../../driver/command/proxy-arguments';

test('all after "--" is the command’s, flags too', () => {
  expect(
    parseProxyCommand(['--trust', 'a', '--trust', 'b', '--', 'npm', '--port', '--']),
  ).toMatchObject({
    port: 8080,
    trust: ['a', 'b'],
    program: ['npm', '--port', '--'],
  });
});

test.each([
  [['curl'], 'put -- before it'],
  [['--'], 'A command must follow'],
  [['--port', '8o8o'], '--port must be a whole number from 0 to 65535, not "8o8o".'],
  [['--port', '70000'], '--port must be'],
  [['--har', 'no/such/folder/a.har'], 'does not exist'],
  [['--dilation', '5'], 'Unknown option'],
])('%j is refused', (args, words) => {
  expect(() => parseProxyCommand(args)).toThrow(words);
});
