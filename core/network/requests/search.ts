/** Finding text as a person would read it, however JSON, a URL or HTML has escaped it. */
import { safely } from '../../base/errors';

const ESCAPE = /\\{1,4}u([\da-f]{4})|\\{1,7}(["/])|((?:%[\da-f]{2})+)|&#(x[\da-f]{1,6}|\d{1,7});/gi;

/** JSON inside JSON, as in a socket's messages, doubles each backslash. */
function unescaped(text: string): string {
  return text.replace(
    ESCAPE,
    (all, unit?: string, mark?: string, bytes?: string, point?: string) => {
      if (unit) return String.fromCharCode(Number.parseInt(unit, 16));
      const decode = (): string =>
        bytes ? decodeURIComponent(bytes) : String.fromCodePoint(Number(`0${point}`));
      return mark ?? safely(decode) ?? all;
    },
  );
}

/** Gives a test for whether a text has `sought` in it, ignoring case. */
export function finderOf(sought: string): (text: string) => boolean {
  const wanted = sought.toLowerCase();
  const has = (text: string): boolean => text.toLowerCase().includes(wanted);
  // A form writes a space as a plus sign.
  const hasAsForm = (text: string): boolean =>
    wanted.includes(' ') && has(unescaped(text.replaceAll('+', ' ')));
  return (text) => has(text) || has(unescaped(text)) || hasAsForm(text);
}

/** For marking a match where it stands, so each character above ASCII may be escaped. */
export function patternFor(sought: string): RegExp {
  const spellings = (character: string): string[] => [
    character,
    character.replace(/./gs, (unit) => `\\\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`),
    safely(() => encodeURIComponent(character)) ?? character,
  ];
  const literal = sought.replace(/[!-/:-@[-^`{-~]/g, '\\$&');
  return new RegExp(
    literal.replace(/[^\0-~]/gu, (each) => `(?:${spellings(each).join('|')})`),
    'gi',
  );
}
