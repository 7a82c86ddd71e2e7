import './prism-options';
import prism, { type TokenStream } from 'prismjs';
import type { Language } from '../../../../../core/network/requests/body-format';
import { COLOURED_KINDS, type Colours } from '../colours';

export function colour(text: string, language: Language): Colours | undefined {
  const grammar = prism.languages[language === 'json' ? 'javascript' : language];
  if (!grammar) return undefined;
  const colours = new Uint8Array(text.length);
  let at = 0;

  /** A token of a kind that has no colour takes that of the token around it. */
  function paint(tokens: TokenStream, around: number): void {
    if (typeof tokens === 'string') {
      colours.fill(around, at, at + tokens.length);
      at += tokens.length;
    } else if (Array.isArray(tokens)) {
      for (const token of tokens) paint(token, around);
    } else {
      const own = COLOURED_KINDS.indexOf(tokens.type);
      paint(tokens.content, own < 0 ? around : own);
    }
  }

  paint(prism.tokenize(text, grammar), 0);
  return colours;
}
