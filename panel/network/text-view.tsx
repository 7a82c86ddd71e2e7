/** Text of any length. The browser lays out only the blocks of it that are in sight. */
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { TokenStream } from 'prismjs';
import type { Language } from '../../core/requests/body-format';
import { formatJson } from '../../core/requests/json-tree';
import { Notice } from '../kit/notice';
import { Scroller } from '../kit/scroller';
import { Marked } from './marked';

const BLOCK_CHARS = 16_000;
/** Past these, the work would stall the panel for longer than the result is worth. */
const MAX_COLOURED_CHARS = 100_000;
const MAX_BEAUTIFIED_CHARS = 1_000_000;

/** Each ends with a line, unless that line alone is longer than a block. */
function blocksOf(text: string): string[] {
  const blocks: string[] = [];
  for (let at = 0; at < text.length; ) {
    const most = text.slice(at, at + BLOCK_CHARS);
    const whole = most.length < BLOCK_CHARS ? most : most.slice(0, most.lastIndexOf('\n') + 1);
    const block = whole || most.replace(/[\ud800-\udbff]$/, '');
    blocks.push(block);
    at += block.length;
  }
  return blocks;
}

export function PlainText({ text }: { text: string }): VNode {
  const blocks = useMemo(() => blocksOf(text), [text]);
  return (
    <Scroller>
      {blocks.map((block, index) => (
        <pre key={index} class={index > 0 ? 'net-text later' : 'net-text'}>
          <Marked text={block} />
        </pre>
      ))}
    </Scroller>
  );
}

async function formatted(text: string, language: Language): Promise<string> {
  if (language === 'json') return formatJson(text);
  const { js, css, html } = (await import('js-beautify')).default;
  return { javascript: js, css, markup: html }[language](text, { indent_size: 2 });
}

async function tokensOf(text: string, language: Language): Promise<TokenStream | undefined> {
  if (text.length > MAX_COLOURED_CHARS) return undefined;
  const { default: prism } = await import('prismjs');
  const grammar = prism.languages[language === 'json' ? 'javascript' : language];
  return grammar && prism.tokenize(text, grammar);
}

function coloured(tokens: TokenStream): ComponentChildren {
  if (typeof tokens === 'string') return <Marked text={tokens} />;
  if (Array.isArray(tokens)) return tokens.map(coloured);
  return <span class={`syntax-${tokens.type}`}>{coloured(tokens.content)}</span>;
}

export function FormattedText({ text, language }: { text: string; language: Language }): VNode {
  const [result, setResult] = useState<{ text: string; tokens?: TokenStream }>({ text });
  const tooLong = language !== 'json' && text.length > MAX_BEAUTIFIED_CHARS;
  useEffect(() => {
    let current = true;
    (async () => {
      // Text that the formatter chokes on is still worth seeing as it is.
      const tidy = tooLong ? text : await formatted(text, language).catch(() => text);
      const tokens = await tokensOf(tidy, language).catch(() => undefined);
      if (current) setResult({ text: tidy, tokens });
    })();
    return () => {
      current = false;
    };
  }, [text, language]);
  const spans = useMemo(() => result.tokens && coloured(result.tokens), [result]);
  return (
    <>
      {tooLong && <Notice>This is too long to format, so it is shown as it came.</Notice>}
      {spans ? (
        <Scroller>
          <pre class="net-text">{spans}</pre>
        </Scroller>
      ) : (
        <PlainText text={result.text} />
      )}
    </>
  );
}
