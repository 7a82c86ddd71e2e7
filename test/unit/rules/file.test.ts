import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { firstMatch } from '../../../core/network/rules/choose';
import {
  MAX_RULES_FILE_BYTES,
  readRulesFile,
  writeRulesFile,
} from '../../../core/network/rules/file';

const text = readFileSync(new URL('fixtures/file-v1.json', import.meta.url), 'utf8');
const textV2 = readFileSync(new URL('fixtures/file-v2.json', import.meta.url), 'utf8');
const { rules } = JSON.parse(text);
const read = (content: string | Uint8Array) => readRulesFile(Buffer.from(content));

describe('a rules file', () => {
  it.each([
    ['version 1', text],
    ['a byte-order mark and CRLF', `\uFEFF${text.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['comments and trailing commas', `// mine\n${text.replace('1500 }', '1500, }')}`],
    ['a bare list', JSON.stringify(rules)],
  ])('opens: %s', (_name, content) => {
    expect(read(content)).toEqual(rules);
  });

  it('is written without ids, and reads back the same', () => {
    const written = writeRulesFile(rules.map((rule, index) => ({ ...rule, id: `saved-${index}` })));
    expect(JSON.parse(written)).toEqual(JSON.parse(text));
    expect(read(written)).toEqual(rules);
  });

  it('opens version 2, and is written as that for any rule that version 1 would misread', () => {
    const newer = JSON.parse(textV2).rules;
    expect(read(textV2)).toStrictEqual(newer);
    for (const rule of newer) expect(JSON.parse(writeRulesFile([...rules, rule])).version).toBe(2);
  });

  it('keeps {1} in a version 1 URL as it is', () => {
    const [rule] = read(text.replace('/api/v2/me', '/{1}')).slice(3);
    expect(firstMatch([rule], 'GET', 'https://a.test/api/v1/me').action.url).toBe('/{1}');
  });

  it.each([
    [textV2.replace('0.1', '12345678901234567890'), 'could only keep as 12345678901234567000'],
    [' \n', 'The file is empty.'],
    [
      text.replace('"version": 1,', '"version": 1'),
      'Line 4, column 3 is not valid JSON: comma expected',
    ],
    [text.slice(0, 200), 'is not valid JSON'],
    ['['.repeat(100_000), 'nested too deeply'],
    ['{"log": {}}', 'This is not a rules file'],
    ['null', 'This is not a rules file'],
    [text.replace('"version": 1', '"version": 3'), 'from a newer Slowscope (version 3'],
    [text.replace('"version": 1', '"version": "1"'), '"version" must be the number 1'],
    [text.replace('"rules"', '"rule"'), 'has no "rules"'],
    [text.replace('1500', '-1'), 'Rule 3, action.ms: must be'],
    [Buffer.from(text, 'latin1'), 'Line 11 is not valid UTF-8'],
    [new Uint8Array(MAX_RULES_FILE_BYTES + 1), 'over the limit of 16 MB'],
  ])('is refused with its cause (%#)', (content, cause) => {
    expect(() => read(content)).toThrow(cause);
  });
});
